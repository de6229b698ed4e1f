import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { faultsOf } from '../faults.js';
import { changeTag } from '../figure/edits.js';
import type { Field } from '../figure/fields.js';
import { textOf, type Tag } from '../figure/figure.js';
import { endGesture, present } from '../figure/history.js';

/** What the controls of one value share. */
interface Control {
  id: string;
  name: string;
  value: string | null;
  /** What is wrong with the value. */
  fault?: string;
  /** The writes of one `gesture` are undone at once. */
  write(value: string | null, gesture?: string): void;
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
      @input=${(event: Event) => write(typed(event), id)}
      @change=${endGesture}
    />
    <output for=${id}>${value ?? 'auto'}</output>`;
}

/**
 * Beside a menu, the box holds only a value that is not one of the menu's keywords. Its `defaultValue` is the text
 * that is in effect.
 */
function textBox({ id, name, value, fault, write }: Control, hint: string, options?: string[]) {
  const text = value === null || options?.includes(value) ? '' : value;
  function change(event: Event): void {
    write(typed(event));
    // The figure may have taken the text in another form.
    const box = event.target as HTMLInputElement;
    box.value = box.defaultValue;
  }
  return html`<input
    id=${options ? nothing : id}
    name=${name}
    aria-label=${options ? `${name} ${hint}` : nothing}
    aria-invalid=${fault ? 'true' : nothing}
    title=${fault ?? nothing}
    placeholder=${hint}
    autocapitalize="off"
    autocomplete="off"
    spellcheck="false"
    .defaultValue=${text}
    .value=${text}
    @change=${change}
  />`;
}

function checkBox({ id, name, value, write }: Control) {
  const toggle = () => write(value === null ? '' : null);
  return html`<input id=${id} name=${name} type="checkbox" .checked=${live(value !== null)} @change=${toggle} />`;
}

/** A labelled row for one value. A value that is set gets a button that removes it. */
export function row({ name, options, range, hint, isFlag }: Field, control: Control): TemplateResult {
  function reset({ currentTarget }: Event): void {
    // The button is about to be disabled, which would lose the keyboard's focus.
    if ((currentTarget as Element).matches(':focus-visible')) document.getElementById(control.id)!.focus();
    control.write(null);
  }
  return html`<div class="field" ?data-faulty=${!!control.fault}>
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

/** The row of one attribute of a tag. */
export function fieldRow(tag: Tag, field: Field): TemplateResult {
  const { name } = field;
  return row(field, {
    id: tag.key === present().viewer.key ? name : `${tag.key}-${name}`,
    name,
    value: textOf(tag, name),
    fault: faultsOf(tag).find(({ attribute }) => attribute === name)?.message,
    write: (value, gesture) => changeTag(tag, { [name]: value }, gesture),
  });
}
