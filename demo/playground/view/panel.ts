/** The controls beside the picture. */
import { html, nothing } from 'lit';
import { changeTag } from '../figure/edits.js';
import { GROUPS, PANEL_FIELDS, SHADING, SHEET_FIELDS, type Field } from '../figure/fields.js';
import { SAMPLES, type Figure, type Tag } from '../figure/figure.js';
import { panelsOf } from '../figure/panels.js';
import { openFiles, openSource } from '../files/open.js';
import { viewer } from '../live.js';
import { cards } from './cards.js';
import { fieldRow } from './field-row.js';
import { fileButton } from './file-button.js';
import { numbers } from './numbers.js';

const OPEN_GROUPS = ['Panels', 'Look', 'Depth'];

function submitId(event: SubmitEvent): void {
  event.preventDefault();
  const id = `${new FormData(event.target as HTMLFormElement).get('entry')}`.trim();
  if (id) openSource(/^(\d|pdb_)/i.test(id) ? 'pdb-id' : 'alphafold-id', id);
}

const shadingButton = (tag: Tag, shading: string) =>
  html`<button
    type="button"
    name="shading"
    value=${shading}
    aria-pressed=${shading === viewer.shading}
    @click=${() => changeTag(tag, { shading })}
  >
    ${shading}
  </button>`;

const sampleButton = ([src, label]: [string, string]) =>
  html`<button
    type="button"
    name="src"
    value=${src}
    aria-pressed=${src === viewer.src}
    @click=${() => openSource('src', src)}
  >
    ${label}
  </button>`;

const group = (tag: Tag, title: string, fields: Field[]) =>
  html`<details ?open=${OPEN_GROUPS.includes(title)}>
    <summary>${title}</summary>
    ${fields.map((field) => fieldRow(tag, field))}
  </details>`;

export const panel = (figure: Figure) =>
  html`<div class="panel">
    <div class="segments" role="group" aria-label="shading">
      ${SHADING.options!.map((shading) => shadingButton(figure.viewer, shading))}
    </div>
    <div class="chips" role="group" aria-label="Structure">
      ${Object.entries(SAMPLES).map(sampleButton)} ${fileButton('Open or drop files', openFiles)}
    </div>
    <form @submit=${submitId}>
      <input
        name="entry"
        aria-label="PDB or UniProt id"
        placeholder="PDB or UniProt id: 4HHB, P69905"
        autocomplete="off"
        spellcheck="false"
      />
      <button>Fetch</button>
    </form>
    ${cards(figure)} ${numbers()} ${panelsOf(figure).length ? group(figure.viewer, 'Panels', SHEET_FIELDS) : nothing}
    ${panelsOf(figure).length ? group(figure.viewer, 'Panel a', PANEL_FIELDS) : nothing}
    ${Object.entries(GROUPS).map(([title, fields]) => group(figure.viewer, title, fields))}
  </div>`;
