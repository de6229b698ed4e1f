/** The summary of the figure on show. It is measured only while its group is open. */
import { html } from 'lit';
import type { Summary } from '../../../src/description/summary.js';
import { viewer } from '../live.js';
import { changed } from '../status.js';

const TITLES: Record<string, string | undefined> = {
  plddt: 'Mean pLDDT',
  ptm: 'pTM',
  iptm: 'ipTM',
  ranking_score: 'Ranking score',
  ipsae: 'ipSAE',
  pdockq: 'pDockQ',
  buried_area: 'Buried area, Å²',
  hydrogen_bonds: 'Hydrogen bonds',
  salt_bridges: 'Salt bridges',
  rmsd: 'RMSD of the core, Å',
  core: 'Pairs in the core',
  rmsd_all: 'RMSD of all pairs, Å',
  paired: 'All pairs',
  tm_score: 'TM-score',
  ...Object.fromEntries(
    ['Name', 'Model', 'File', 'Atoms', 'Residues', 'Chains', 'Contacts'].map((title) => [title.toLowerCase(), title]),
  ),
};

let isOpen = true;
/** Or the cause of a failure. */
let shown: Summary | string = {};
/** The scene that was last measured. A turn of the picture makes no new one. */
let measured: unknown;

export async function reviewNumbers(): Promise<void> {
  const { scene } = viewer.viewer;
  if (!isOpen || scene === measured) return;
  measured = scene;
  const result = await viewer.report().then(
    ({ summary }) => summary,
    ({ message }: Error) => message,
  );
  if (scene !== measured) return;
  shown = result;
  changed();
}

function toggle({ target }: Event): void {
  isOpen = (target as HTMLDetailsElement).open;
  void reviewNumbers();
}

const row = ([field, value]: [string, Summary[string]]) =>
  html`<div>
    <dt title=${field}>${(Object.hasOwn(TITLES, field) && TITLES[field]) || field}</dt>
    <dd>${value}</dd>
  </div>`;

export const numbers = () =>
  html`<details id="numbers" open @toggle=${toggle}>
    <summary>Numbers</summary>
    ${typeof shown === 'string' ? html`<p>${shown}</p>` : html`<dl>${Object.entries(shown).map(row)}</dl>`}
  </details>`;
