/** A card for each tag that was added, and the buttons that add more. */
import { html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { ProteinStructureElement } from '../viewer.js';
import { fieldRow } from './field-row.js';
import { TAG_FIELDS, type Field, type TagName } from './fields.js';
import { addedTags, fileOf, newestTag, remove, set, valueOf, viewer, type Changes } from './figure.js';
import { fileButton } from './file-button.js';
import { identities } from './identity.js';
import { addNew } from './new-tag.js';
import { addFiles } from './open.js';
import { leaveSite, shownSite } from './site.js';

/** These show nothing without a file. */
const NEED_FILES = ['protein-structure', 'protein-map'];
const MAX_PROPERTIES = 8;

const shortName = (name: string) => name.replace('protein-', '');

/** A table's own columns take the place of the text box for one. */
function fieldsOf(tag: Element): Field[] {
  const file = fileOf(tag);
  const identity = file && identities.get(file);
  return TAG_FIELDS[tag.localName as TagName].map((field) =>
    field.name === 'column' && identity?.content === 'table'
      ? { name: field.name, options: ['', ...identity.valueColumns] }
      : field,
  );
}

/** What the file says of the pose on show, such as its score. */
function properties(tag: Element) {
  const all = tag instanceof ProteinStructureElement ? Object.entries(tag.structure?.properties ?? {}) : [];
  if (!all.length) return nothing;
  return html`<dl>
    ${all.slice(0, MAX_PROPERTIES).map(
      ([name, value]) =>
        html`<dt>${name}</dt>
          <dd>${value}</dd>`,
    )}
  </dl>`;
}

function removeButton(what: string, act: () => void) {
  function click(): void {
    act();
    document.querySelector<HTMLElement>('#add summary')!.focus({ preventScroll: true });
  }
  return html`<button type="button" class="clear" aria-label="Remove ${what}" title="Remove" @click=${click}>
    ×
  </button>`;
}

/** A structure takes its site with it. */
function removeTag(tag: Element): void {
  const site = shownSite();
  if (site && (site === tag || (tag instanceof ProteinStructureElement && site.select === tag.name))) leaveSite(site);
  if (site !== tag) remove(tag);
}

function card(tag: Element, index: number, isNewest: boolean) {
  const name = shortName(tag.localName);
  const fields = fieldsOf(tag);
  const isShown = !tag.hasAttribute('hidden');
  return html`<div class="card" data-tag=${tag.localName}>
    <details ?open=${isNewest}>
      <summary>${name} <small>${fileOf(tag)?.name ?? valueOf(tag, fields[0].name)}</small></summary>
      ${fields.map((field) => fieldRow(tag, field, `tag${index}-`))} ${properties(tag)}
    </details>
    <span class="actions">
      <input
        type="checkbox"
        aria-label="Show ${name}"
        title="Show"
        .checked=${live(isShown)}
        @change=${() => set(tag, { hidden: isShown ? '' : null })}
      />
      ${removeButton(name, () => removeTag(tag))}
    </span>
  </div>`;
}

/** A trajectory and a confidence are attributes of the viewer, but they come and go as the other files do. */
function attributeCard(name: string, resets: Changes = {}) {
  const file = fileOf(viewer, name);
  if (!file) return nothing;
  return html`<div class="card">
    <p>${name} <small>${file.name}</small></p>
    <span class="actions"> ${removeButton(name, () => set(viewer, { [name]: null, ...resets }))} </span>
  </div>`;
}

export function cards() {
  const tags = addedTags();
  const names = (Object.keys(TAG_FIELDS) as TagName[]).filter((name) => !NEED_FILES.includes(name));
  return html`<details id="add">
      <summary>Add a layer, a label or data</summary>
      <div class="chips">
        ${names.map((name) => html`<button type="button" value=${name} aria-label="Add ${shortName(name)}" @click=${() => addNew(name)}>+ ${shortName(name)}</button>`)}
        ${fileButton('+ structure, table or map from a file', addFiles)}
      </div>
    </details>
    ${attributeCard('trajectory', { fit: null, model: null, play: null })} ${attributeCard('confidence')}
    ${repeat(
      tags,
      (tag) => tag,
      (tag, index) => card(tag, index, tag === newestTag()),
    )}`;
}
