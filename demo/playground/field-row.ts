import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Field } from './fields.js';
import { set, valueOf } from './figure.js';

/** What the controls of one attribute share. */
interface Control {
  id: string;
  name: string;
  value: string | null;
  write(value: string | null): void;
}

const typed = ({ target }: Event) => (target as HTMLInputElement).value.trim() || null;

function menu({ id, name, value, write }: Control, options: string[]) {
  return html`<select id=${id} name=${name} @change=${(event: Event) => write(typed(event))}>
    ${options.map((option) => html`<option value=${option} .selected=${live(option === (value ?? options[0]))}>${option || 'unset'}</option>`)}
    ${value && !options.includes(value) ? html`<option selected disabled>other</option>` : nothing}
  </select>`;
}

function slider({ id, name, value, write }: Control, [min, max, step, rest]: NonNullable<Field['range']>) {
  return html`<input
      id=${id}
      name=${name}
      type="range"
      min=${min}
      max=${max}
      step=${step}
      .value=${live(value ?? `${rest}`)}
      @input=${(event: Event) => write(typed(event))}
    />
    <output for=${id}>${value ?? 'auto'}</output>`;
}

/** Beside a menu, it holds only what is none of the menu's keywords. */
function textBox({ id, name, value, write }: Control, hint: string, options?: string[]) {
  return html`<input
    id=${options ? nothing : id}
    name=${name}
    aria-label=${options ? `${name} ${hint}` : nothing}
    placeholder=${hint}
    autocapitalize="off"
    autocomplete="off"
    spellcheck="false"
    .value=${value === null || options?.includes(value) ? '' : value}
    @change=${(event: Event) => write(typed(event))}
  />`;
}

function checkBox({ id, name, value, write }: Control) {
  const toggle = () => write(value === null ? '' : null);
  return html`<input id=${id} name=${name} type="checkbox" .checked=${live(value !== null)} @change=${toggle} />`;
}

/** A labelled row for one attribute of a tag. An attribute that is set gets a button that removes it. */
export function fieldRow(tag: Element, { name, options, range, hint, isFlag }: Field, idPrefix = ''): TemplateResult {
  const control: Control = {
    id: idPrefix + name,
    name,
    value: valueOf(tag, name),
    write: (value) => set(tag, { [name]: value }),
  };
  function reset({ currentTarget }: Event): void {
    // The button is about to go, and would take the keyboard's place with it.
    if ((currentTarget as Element).matches(':focus-visible')) document.getElementById(control.id)!.focus();
    control.write(null);
  }
  return html`<div class="field">
    <label for=${control.id}>${name}</label>
    <span>
      ${options && menu(control, options)} ${range && slider(control, range)} ${isFlag && checkBox(control)}
      ${hint === undefined ? nothing : textBox(control, hint, options)}
    </span>
    <button type="button" class="clear" aria-label="Reset ${name}" ?disabled=${control.value === null} @click=${reset}>
      ×
    </button>
  </div>`;
}
