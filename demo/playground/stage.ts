/** The picture, with what stands on and under it. */
import { html, nothing } from 'lit';
import { strips, viewer } from './figure.js';
import { save, SAVERS, type Saver } from './save.js';
import { hasLigand, leaveSite, shownSite, showSite } from './site.js';
import { status } from './status.js';

const count = (value: number) => value.toLocaleString('en');

/** The way to a site without a pointer, and the way back. */
function siteButton() {
  const site = shownSite();
  if (!site && !hasLigand()) return nothing;
  return html`<button
    type="button"
    id="site"
    title=${site ? nothing : 'Or click any ligand in the picture'}
    @click=${() => (site ? leaveSite(site) : showSite())}
  >
    ${site ? '← Whole structure' : 'Binding site →'}
  </button>`;
}

function summary(): string {
  const { structure, stats } = viewer;
  if (status.openings) return 'Reading…';
  if (status.saving) return 'Saving…';
  return structure ? `${count(structure.atomCount)} atoms · ${count(stats.triangles)} triangles` : '';
}

/** A button that is truly disabled would lose the keyboard's focus. */
const saveButton = (saver: Saver) =>
  html`<button
    type="button"
    aria-label="Save as ${saver.what}"
    title="Save as ${saver.what}"
    aria-busy=${status.saving === saver.label}
    aria-disabled=${!!status.saving}
    @click=${() => status.saving || save(saver)}
  >
    ↓ ${saver.label}
  </button>`;

export const stage = () =>
  html`<div class="stage plate">
    ${viewer} ${strips}
    <div class="notice" role="status">${status.notices.map((notice) => html`<p>${notice}</p>`)}</div>
    <div class="bar">
      <span id="counts">${summary()}</span>
      ${siteButton()}
      <span role="group" aria-label="Save">${SAVERS.map(saveButton)}</span>
    </div>
    <div class="drop" ?hidden=${!status.isDraggedOver}>
      <strong>Drop to open</strong>Structures, predictions, docked poses, tables, trajectories and maps
    </div>
  </div>`;
