/** A card for each tag and file of the figure, and the buttons that add more. */
import { html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { rowOf } from '../../../src/description/tags.js';
import { ProteinStructureElement } from '../../viewer.js';
import { faultsOf } from '../faults.js';
import { addTag, changeTag, keepView, moveTag, moveToPanel, removeTag } from '../figure/edits.js';
import { PANEL_FIELDS, TAG_FIELDS, VIEWER_FIELDS, type AddedName, type Field } from '../figure/fields.js';
import {
  allTags,
  fileOf,
  filesIn,
  isHidden,
  isOutside,
  tagsNamed,
  textOf,
  type Changes,
  type Figure,
  type Tag,
  type WaitingFile,
} from '../figure/figure.js';
import { amend, edit } from '../figure/history.js';
import { canBeInPanel, letterOf, panelOf, panelsOf } from '../figure/panels.js';
import { canBeInStep, isCloseUp, shownStep, showStepOf } from '../figure/steps.js';
import { canBeForced, contentOf, identities } from '../files/identity.js';
import { addFiles } from '../files/open.js';
import { place } from '../files/place.js';
import { elementOf } from '../live.js';
import { fieldRow, row } from './field-row.js';
import { fileButton } from './file-button.js';

/** Of a long list of fields, a card shows at first only these and the ones that the viewer lacks. */
const EVERYDAY = 'select label model visual-style color carbon-color opacity shading focus-on turn camera'.split(' ');
const MAX_FIELDS = 10;
const MAX_PROPERTIES = 8;

const shortName = (name: string) => (name === 'protein-shader' ? 'panel' : name.replace('protein-', ''));

/** `<protein-data>` can do without a file, by taking a column of the structure. */
const needsFile = (name: AddedName) =>
  name !== 'protein-shader' && !!rowOf(name).reads && rowOf(name).reads !== 'table';

/** `column` is a menu of a table's columns, and `inset-of` of the other panels. */
function fieldsOf(tag: Tag, figure: Figure): Field[] {
  const file = fileOf(tag);
  const identity = file && identities.get(file);
  const panels = panelsOf(figure);
  const menus: Record<string, string[] | false | undefined> = {
    column: identity?.content === 'table' && identity.valueColumns,
    'inset-of': panels.filter((panel) => panel !== tag).map((panel) => letterOf(figure, panel)),
  };
  return TAG_FIELDS[tag.name]
    .filter(({ name }) => panels.length || !isOutside(tag) || !PANEL_FIELDS.some((field) => field.name === name))
    .map((field) => {
      const options = menus[field.name];
      return options ? { name: field.name, options: ['', ...options] } : field;
    });
}

function fieldRows(tag: Tag, fields: Field[]) {
  const isRare = ({ name }: Field) =>
    fields.length > MAX_FIELDS && !EVERYDAY.includes(name) && VIEWER_FIELDS.some((field) => field.name === name);
  const rowsOf = (some: Field[]) => some.map((field) => fieldRow(tag, field));
  const rare = fields.filter(isRare);
  const more = html`<details class="more">
    <summary>More</summary>
    ${rowsOf(rare)}
  </details>`;
  return [rowsOf(fields.filter((field) => !isRare(field))), rare.length ? more : nothing];
}

/** What the file says of the pose on show, such as its score. */
function properties(tag: Tag) {
  const element = elementOf(tag);
  const entries = element instanceof ProteinStructureElement ? Object.entries(element.structure?.properties ?? {}) : [];
  if (!entries.length) return nothing;
  return html`<dl>
    ${entries.slice(0, MAX_PROPERTIES).map(
      ([name, value]) =>
        html`<dt>${name}</dt>
          <dd>${value}</dd>`,
    )}
  </dl>`;
}

function superposition(tag: Tag) {
  const element = elementOf(tag);
  if (!(element instanceof ProteinStructureElement && element.alignment)) return nothing;
  const { rmsd, pairs, rmsdAll, paired, tmScore } = element.alignment;
  const over = (value: number, count: number, what: string) =>
    `${value.toFixed(2)} Å over ${count.toLocaleString('en')} ${what}`;
  const fits =
    contentOf(fileOf(tag)) === 'polymer'
      ? `${over(rmsd, pairs.length, 'core residues')}, ${over(rmsdAll, paired, 'in all')}`
      : over(rmsdAll, paired, 'atoms');
  return html`<div class="note">RMSD ${fits} · TM-score ${tmScore.toFixed(2)}</div>`;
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

/** In a tour, which step a tag is in. */
function stepRow(tag: Tag, steps: Tag[]) {
  if (!steps.length || !canBeInStep(tag)) return nothing;
  const options = ['all steps', ...steps.map((_, index) => `step ${index + 1}`)];
  const stepIndex = steps.findIndex(({ key }) => key === tag.stepKey);
  const write = (value: string | null) => moveTag(tag, steps[options.indexOf(value!) - 1]);
  return row(
    { name: 'in', options },
    { id: `${tag.key}-in`, name: 'in', value: stepIndex < 0 ? null : options[stepIndex + 1], write },
  );
}

/** Among panels, which of them a tag is in. */
function panelRow(tag: Tag, figure: Figure) {
  const panels = panelsOf(figure);
  if (!panels.length || !canBeInPanel(tag)) return nothing;
  const choices = isCloseUp(tag) ? panels : [undefined, ...panels];
  const options = choices.map((panel) => (panel ? letterOf(figure, panel) : 'all'));
  const index = choices.indexOf(panelOf(figure, tag));
  const write = (value: string | null) => moveToPanel(tag, choices[options.indexOf(value!)]);
  return row(
    { name: 'panel', options },
    { id: `${tag.key}-panel`, name: 'panel', value: index > 0 ? options[index] : null, write },
  );
}

const keepViewButton = () => html`<button type="button" class="link" @click=${keepView}>Keep the present view</button>`;

function card(tag: Tag, figure: Figure) {
  const steps = tagsNamed(figure, 'protein-step');
  const isStep = steps.includes(tag);
  const name = isStep
    ? `step ${steps.indexOf(tag) + 1}`
    : tag.name === 'protein-shader'
      ? `panel ${letterOf(figure, tag)}`
      : shortName(tag.name);
  const fields = fieldsOf(tag, figure);
  const isShown = !isHidden(tag);
  return html`<div
    class="card"
    data-tag=${tag.name}
    ?data-in-step=${!!tag.stepKey}
    ?data-faulty=${!!faultsOf(tag).length}
  >
    <details ?open=${tag === figure.tags.at(-1)}>
      <summary @click=${() => amend((draft) => showStepOf(draft, tag))}>
        ${name} <small>${fileOf(tag)?.name ?? textOf(tag, fields[0].name)}</small>
      </summary>
      ${fieldRows(tag, fields)} ${stepRow(tag, steps)} ${panelRow(tag, figure)} ${properties(tag)}
    </details>
    ${superposition(tag)} ${tag === shownStep(figure) ? keepViewButton() : nothing}
    <span class="actions">
      <input
        type="checkbox"
        aria-label="Show ${name}"
        title="Show"
        .checked=${live(isShown)}
        @change=${() => changeTag(tag, { hidden: isShown ? '' : null })}
      />
      ${removeButton(name, () => removeTag(tag))}
    </span>
  </div>`;
}

/** A trajectory and confidence files are attributes of a tag, but they get cards as the other files do. */
function attributeCards(tag: Tag, name: string, resets: Changes = {}) {
  const files = filesIn(tag.attributes[name]);
  return files.map((file) => {
    const others = files.filter((other) => other !== file);
    const remove = () => changeTag(tag, { [name]: others.length ? others : null, ...resets });
    return html`<div class="card">
      <p>${name} <small>${file.name}</small></p>
      <span class="actions">${removeButton(file.name, remove)}</span>
    </div>`;
  });
}

function waitingCard({ file, reason }: WaitingFile) {
  const forget = () => edit((figure) => (figure.waiting = figure.waiting.filter((waiting) => waiting.file !== file)));
  const force = () => edit((figure) => place(figure, file));
  return html`<div class="card waiting">
    <p>waiting <small>${file.name}</small></p>
    <div>
      It ${reason}
      ${canBeForced(file) ? html`<button type="button" class="link" @click=${force}>Add it anyway</button>` : nothing}
    </div>
    <span class="actions">${removeButton(file.name, forget)}</span>
  </div>`;
}

const addButton = (name: AddedName) =>
  html`<button type="button" value=${name} aria-label="Add ${shortName(name)}" @click=${() => addTag(name)}>
    + ${shortName(name)}
  </button>`;

export function cards(figure: Figure) {
  const names = (Object.keys(TAG_FIELDS) as AddedName[]).filter((name) => !needsFile(name));
  const withItsTags = (tag: Tag) => [tag, ...figure.tags.filter(({ stepKey }) => stepKey === tag.key)];
  const tags = figure.tags.filter(({ stepKey }) => !stepKey).flatMap(withItsTags);
  return html`<details id="add">
      <summary>Add a layer, a label, data or a panel</summary>
      <div class="chips">${names.map(addButton)} ${fileButton('+ structure, table or map from a file', addFiles)}</div>
    </details>
    ${figure.waiting.map(waitingCard)}
    ${attributeCards(figure.viewer, 'trajectory', { fit: null, model: null, play: null })}
    ${allTags(figure).map((tag) => attributeCards(tag, 'confidence'))}
    ${repeat(
      tags,
      ({ key }) => key,
      (tag) => card(tag, figure),
    )}`;
}
