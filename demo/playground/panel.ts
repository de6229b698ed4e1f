/** The controls beside the picture. */
import { html } from 'lit';
import { cards } from './cards.js';
import { fieldRow } from './field-row.js';
import { GROUPS, SHADING, type Field } from './fields.js';
import { SAMPLES, set, startWith, viewer } from './figure.js';
import { fileButton } from './file-button.js';
import { openFiles, openId } from './open.js';

const OPEN_GROUPS = ['Look', 'Depth'];

function submitId(event: SubmitEvent): void {
  event.preventDefault();
  const id = `${new FormData(event.target as HTMLFormElement).get('entry')}`.trim();
  if (id) openId(id);
}

const shadingButton = (shading: string) =>
  html`<button
    type="button"
    name="shading"
    value=${shading}
    aria-pressed=${shading === viewer.shading}
    @click=${() => set(viewer, { shading })}
  >
    ${shading}
  </button>`;

const sampleButton = ([src, label]: [string, string]) =>
  html`<button
    type="button"
    name="src"
    value=${src}
    aria-pressed=${src === viewer.src}
    @click=${() => startWith({ src })}
  >
    ${label}
  </button>`;

const group = ([title, fields]: [string, Field[]]) =>
  html`<details ?open=${OPEN_GROUPS.includes(title)}>
    <summary>${title}</summary>
    ${fields.map((field) => fieldRow(viewer, field))}
  </details>`;

export const panel = () =>
  html`<div class="panel">
    <div class="segments" role="group" aria-label="shading">${SHADING.options!.map(shadingButton)}</div>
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
    ${cards()} ${Object.entries(GROUPS).map(group)}
  </div>`;
