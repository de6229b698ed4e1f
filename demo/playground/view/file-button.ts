import { html } from 'lit';

/** A button that asks for files. */
export function fileButton(label: string, take: (files: File[]) => void) {
  function choose({ target }: Event): void {
    const input = target as HTMLInputElement;
    take([...input.files!]);
    // The same file can then be chosen again.
    input.value = '';
  }
  return html`<label class="button">${label}<input type="file" multiple @change=${choose} /></label>`;
}
