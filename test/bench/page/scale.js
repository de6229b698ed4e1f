// What a change costs on one large structure. Only this viewer is measured.
import { open } from './ours.js';
import { median, nextFrame } from './tools.js';

/** A spin is timed over this many frames, after as many in which it finds its resolution. */
const SPIN_FRAMES = 12;

export async function changes(options) {
  const box = document.getElementById('box');
  const start = performance.now();
  const { turn, finish } = await open(box, options);
  finish();
  const first = performance.now() - start;
  const element = box.firstElementChild;

  async function time(values, change) {
    const times = [];
    for (const value of values) {
      const start = performance.now();
      await change(value);
      finish();
      times.push(performance.now() - start);
    }
    return median(times);
  }
  const set = (name) => (value) => Object.assign(element, { [name]: value }).rendered();
  const frame = await time(Array(5).fill(3), turn);
  const color = await time(['red', 'rainbow', 'b-factor', 'element', 'chain'], set('color'));
  const highlight = await time(['resi 10-40', 'resn ALA', 'backbone', 'elem O', null], set('highlight'));

  Object.assign(element, { quality: 'auto', spin: true });
  const moved = () => new Promise((resolve) => element.addEventListener('camera-change', resolve, { once: true }));
  await nextFrame();
  await time(Array(SPIN_FRAMES), moved);
  const moving = await time(Array(SPIN_FRAMES), moved);
  return { atoms: element.structure.atomCount, first, frame, color, highlight, moving };
}
