import { html, render } from 'lit';
import { noteWarning, reviewFaults } from './playground/faults.js';
import { editCount, go, present } from './playground/figure/history.js';
import { acceptDrops } from './playground/files/drop.js';
import { inTurn, recognizeFiles } from './playground/files/open.js';
import { resume } from './playground/keep.js';
import { followReader, show, viewer } from './playground/live.js';
import { chooseAtom, clearChosenAtoms, measure, measuring } from './playground/measure.js';
import { changed, onChange } from './playground/status.js';
import { followSiteInStep } from './playground/unkept-view.js';
import { code } from './playground/view/code.js';
import { reviewNumbers } from './playground/view/numbers.js';
import { panel } from './playground/view/panel.js';
import { showSiteOf } from './playground/view/site-button.js';
import { stage } from './playground/view/stage.js';

const playground = document.getElementById('playground')!;
let shownEditCount = 0;

async function afterPicture(): Promise<void> {
  await followReader();
  reviewFaults();
  changed();
  await reviewNumbers();
}

function update(): void {
  const figure = present();
  // Looking, such as a turn of the picture, leaves the atoms where they are. An edit may take them away.
  if (editCount() !== shownEditCount) clearChosenAtoms();
  shownEditCount = editCount();
  const isNew = show(figure);
  render(
    html`<div class="playground">${stage(figure)} ${panel(figure)}</div>
      ${code(figure)}`,
    playground,
  );
  if (!isNew) return;
  followSiteInStep(figure);
  recognizeFiles();
  void afterPicture();
}

/** The browser's undo would change a field's box but not the figure. So typing that is not yet in effect is undone here. */
function undoByKey(event: KeyboardEvent): void {
  const target = event.target as HTMLInputElement;
  const steps = { z: event.shiftKey ? 1 : -1, y: 1 }[event.key.toLowerCase()];
  if (!steps || target.matches('form input') || event.altKey || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  const isTyping = target.matches('input:not([type])') && target.value !== target.defaultValue;
  if (!isTyping) go(steps);
  else if (steps < 0) target.value = target.defaultValue;
}

onChange(update);
// Some of these do not bubble.
for (const type of ['load', 'model-change', 'step-change', 'lod-change', 'camera-change', 'selection-change']) {
  playground.addEventListener(type, afterPicture, { capture: true });
}
playground.addEventListener(
  'pointerup',
  (event) => (event.target as Element).closest('protein-panels') && afterPicture(),
);
// The player and the toolbar have no events of their own.
for (const type of ['click', 'keyup', 'input']) viewer.addEventListener(type, afterPicture);
playground.addEventListener('warning', (event) => {
  noteWarning((event as CustomEvent).detail, event.target);
  changed();
});
viewer.addEventListener('atom-click', ({ detail }) => (measuring.kind ? chooseAtom : showSiteOf)(detail.atom));
addEventListener('keydown', ({ key }) => key === 'Escape' && measuring.kind && measure(), { capture: true });
addEventListener('keydown', undoByKey);
acceptDrops();
const resumed = resume();
inTurn(() => resumed);
