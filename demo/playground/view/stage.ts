/** The picture, with its notices and the bar under it. */
import { html, nothing } from 'lit';
import { faultsOf } from '../faults.js';
import type { Figure } from '../figure/figure.js';
import { canGo, go } from '../figure/history.js';
import { picture, strips, viewer } from '../live.js';
import { chosenPaper } from '../save.js';
import { status } from '../status.js';
import { measureButton, measureChoices } from './measure-buttons.js';
import { saveButtons, saveChoices, showsPaper } from './save-buttons.js';
import { siteButton } from './site-button.js';

const UNDO_ICON = 'M6 3 2.5 6.5 6 10M2.5 6.5H10a3.5 3.5 0 0 1 0 7H7';

const count = (value: number) => value.toLocaleString('en');

function summary() {
  const { structure, stats } = viewer;
  const { openings, saving, hint } = status;
  if (openings) return 'Reading…';
  if (saving) return saving.share ? `Saving… ${Math.round(100 * saving.share)}%` : 'Saving…';
  if (hint || !structure) return hint;
  return html`${count(structure.atomCount)} atoms<span> · ${count(stats.triangles)} triangles</span>`;
}

const historyButton = (label: string, steps: number) =>
  html`<button
    type="button"
    id=${label.toLowerCase()}
    aria-label=${label}
    title=${label}
    aria-disabled=${!canGo(steps)}
    @click=${() => go(steps)}
  >
    <svg viewBox="0 0 16 16" aria-hidden="true"><path d=${UNDO_ICON} /></svg>
  </button>`;

function paperStyle(): string {
  const { ink, paper } = chosenPaper();
  return `--saved-ink: ${ink}; --saved-paper: ${paper}`;
}

export function stage(figure: Figure) {
  const messages = new Set([...status.notices, ...faultsOf().map(({ message }) => message)]);
  return html`<div class="stage plate" ?data-shows-paper=${showsPaper()} style=${paperStyle()}>
    ${picture()} ${strips}
    <div class="tools">
      <div class="notice" role="status">${[...messages].map((message) => html`<p>${message}</p>`)}</div>
      <div class="bar">
        <span id="history">${historyButton('Undo', -1)}${historyButton('Redo', 1)}</span>
        <span id="counts">${summary()}</span>
        ${status.stop ? html`<button type="button" id="stop" class="link" @click=${status.stop}>Stop</button>` : nothing}
        ${measureButton()} ${siteButton(figure)} ${saveButtons()}
      </div>
      ${measureChoices()} ${saveChoices()}
    </div>
    <div class="drop" ?hidden=${!status.isDraggedOver}>
      <strong>Drop to open</strong>Structures, predictions, docked poses, tables, trajectories and maps
    </div>
  </div>`;
}
