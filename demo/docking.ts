import { html, render } from 'lit';
import { readStructure } from '../src/formats/index.js';
import { listing } from './markup.js';
import './viewer.js';

const poses = document.querySelector('protein-structure')!;
const stage = document.querySelector('.stage')!;
const list = document.getElementById('poses')!;

/** The tag has the properties of the shown pose only, so the list reads every record itself. */
async function readProperties(url: string) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} gave HTTP ${response.status}.`);
  const file = await response.blob();
  const { modelCount } = await readStructure(file);
  const models = Array.from({ length: modelCount }, (_, i) => readStructure(file, { model: i + 1 }));
  return (await Promise.all(models)).map(({ properties }) => properties);
}

function show(model: number): void {
  poses.model = model;
  const markup = `<protein-shader id="pocket" src="1hpv.pdb" select="protein">
  <protein-structure src="1hpv-poses.sdf.gz" model="${model}"></protein-structure>
  <protein-site></protein-site>
</protein-shader>
<protein-diagram for="pocket"></protein-diagram>`;
  render(listing(markup), document.getElementById('listing')!);
}

/** Scrolls a picture that is partly off the screen back into view, as far as the chosen row stays in view. */
function revealPicture({ target }: Event): void {
  const { top, bottom } = stage.getBoundingClientRect();
  if (top >= 0 && bottom <= innerHeight) return;
  stage.scrollIntoView({ block: 'nearest' });
  (target as Element).closest('label')!.scrollIntoView({ block: 'nearest' });
}

async function listPoses(): Promise<void> {
  const records = await readProperties(poses.getAttribute('src')!);
  const best = Math.min(...records.map(({ affinity }) => Number(affinity)));
  const rows = records.map(({ affinity, rmsd_to_crystal }, i) => {
    const score = Number(affinity).toFixed(1).replace('-', '−');
    const rmsd = Number(rmsd_to_crystal).toFixed(1);
    return html`<label>
      <input type="radio" name="pose" ?checked=${i === 0} @change=${() => show(i + 1)} />
      <span>Pose ${i + 1}</span>
      <span class="strength" style="scale: ${Number(affinity) / best} 1"></span>
      <span class="score">${score} <small>kcal/mol</small></span>
      <span class="rmsd">${rmsd} <small>Å</small></span>
    </label>`;
  });
  render(
    html`<div aria-hidden="true"><span>Score</span><span>RMSD</span></div>
      ${rows}`,
    list,
  );
  list.querySelector('input')!.focus({ preventScroll: true });
}

show(1);
list.addEventListener('change', revealPicture);
listPoses().catch((error: Error) => (list.textContent = `The poses could not be listed. ${error.message}`));
