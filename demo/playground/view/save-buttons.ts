/** The buttons that save the figure, and the choices for its picture. */
import { html } from 'lit';
import type { Field } from '../figure/fields.js';
import { picture, pictureSize } from '../live.js';
import {
  choices,
  chosenSize,
  faultIn,
  sizeFault,
  MAIN_SAVERS,
  OTHER_SAVERS,
  PAPERS,
  save,
  USUAL,
  type Saver,
} from '../save.js';
import { changed, status } from '../status.js';
import { revealTools } from './reveal-tools.js';
import { row } from './field-row.js';

const MM_PER_INCH = 25.4;
const FIELDS: (Field & { name: keyof typeof choices })[] = [
  { name: 'paper', options: Object.keys(PAPERS) },
  { name: 'width', hint: `${USUAL.width}` },
  { name: 'dpi', hint: `${USUAL.dpi}` },
];

let isOpen = false;

/** While the choices are open or a file is being saved, the picture shows the chosen paper. */
export const showsPaper = () => isOpen || !!status.saving;

/** A button that is truly disabled would lose the keyboard's focus. */
const saveButton = (saver: Saver) =>
  html`<button
    type="button"
    aria-label="Save as ${saver.what}"
    title="Save as ${saver.what}"
    aria-busy=${status.saving?.label === saver.label}
    aria-disabled=${!!status.saving}
    @click=${() => status.saving || save(saver)}
  >
    ↓ ${saver.label}
  </button>`;

function choiceRow(field: (typeof FIELDS)[number]) {
  const { name } = field;
  function write(text: string | null): void {
    choices[name] = text;
    changed();
  }
  return row(field, { id: `saved-${name}`, name, value: choices[name], fault: faultIn(name), write });
}

function sizeOnPaper(): string {
  const { width, dpi } = chosenSize();
  const [boxWidth, boxHeight] = pictureSize();
  const height = Math.round((width * boxHeight) / boxWidth);
  return `Picture ${width} × ${height} pixels, ${Math.round((MM_PER_INCH * width) / dpi)} mm wide.`;
}

function movieSizes(): string {
  try {
    const sizes = OTHER_SAVERS.flatMap(({ label, size }) => (size ? { label, ...size() } : []));
    return `${sizes.map(({ label, width, height }) => `${label} ${width} × ${height}`).join(', ')}.`;
  } catch {
    return 'Too large for a movie.';
  }
}

/** Panels are no movie and no model. */
const hasPanels = () => picture().localName === 'protein-panels';

const sizes = () =>
  html`<span>${sizeOnPaper()}</span>
    <span>${hasPanels() ? 'For a PDF or a TIFF, run the command.' : movieSizes()}</span>`;

function toggle(): void {
  isOpen = !isOpen;
  changed();
  revealTools();
}

export const saveButtons = () =>
  html`<span role="group" aria-label="Save">
    ${MAIN_SAVERS.map(saveButton)}
    <button
      type="button"
      aria-expanded=${isOpen}
      aria-controls="saving"
      title="Paper, size, movies, models and coordinates"
      @click=${toggle}
    >
      More
    </button>
  </span>`;

export const saveChoices = () =>
  html`<div id="saving" ?hidden=${!isOpen}>
    ${FIELDS.map(choiceRow)} <output>${isOpen ? (sizeFault() ?? sizes()) : ''}</output>
    <span role="group" aria-label="Save as a movie, a model or coordinates"
      >${(hasPanels() ? [] : OTHER_SAVERS).map(saveButton)}</span
    >
  </div>`;
