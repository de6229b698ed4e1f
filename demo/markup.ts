import { html, type TemplateResult } from 'lit';

/** Longer than this, a tag has a line for each attribute. */
const LINE_LENGTH = 80;
const COPIED_MS = 1500;

export const escapeHtml = (text: string) =>
  text.replaceAll('&', '&amp;').replaceAll('"', '&quot;').replaceAll('<', '&lt;');

/** An attribute without a value is written bare. `content` is HTML. */
export function tagOf(name: string, attributes: Iterable<[string, string]>, content = ''): string {
  const words = [...attributes].map(([key, value]) => (value ? `${key}="${escapeHtml(value)}"` : key));
  const line = `<${[name, ...words].join(' ')}>`;
  const start = line.length > LINE_LENGTH ? `<${[name, ...words].join('\n  ')}\n>` : line;
  return `${start}${content && `\n  ${content.replaceAll('\n', '\n  ')}\n`}</${name}>`;
}

async function copy(text: string, button: HTMLButtonElement): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    button.textContent = 'Copied';
  } catch {
    // There is no clipboard on plain HTTP, or without leave.
    getSelection()?.selectAllChildren(button.previousElementSibling!);
    button.textContent = 'Selected';
  }
  setTimeout(() => (button.textContent = 'Copy'), COPIED_MS);
}

/** Coloured code, with a button that copies it. */
export function listing(code: string): TemplateResult {
  const tokens = code.split(/([\w-]+="[^"]*"|<\/?[\w-]+>?|>)/).map((token, i) => {
    const [, name, value] = /^([\w-]+=)(.*)/s.exec(token) ?? [];
    if (i % 2 === 0) return token;
    return name
      ? html`<span>${name}<span class="value">${value}</span></span>`
      : html`<span class="tag">${token}</span>`;
  });
  return html`<div class="listing">
    <pre><code>${tokens}</code></pre>
    <button type="button" @click=${(event: Event) => copy(code, event.currentTarget as HTMLButtonElement)}>Copy</button>
  </div>`;
}
