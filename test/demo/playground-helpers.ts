import { pixelsOf } from '../export/helpers.js';
import { openDemo, settled, until } from './helpers.js';

/** The playground, in a window of its own. */
export async function playground(hash) {
  const page = await openDemo('index', hash);
  const find = (selector) => page.document.querySelector(selector);

  /** Drops files, given as their contents by name, and waits for the picture. */
  async function drop(files) {
    const dataTransfer = new page.DataTransfer();
    for (const [name, content] of Object.entries(files)) dataTransfer.items.add(new page.File([content], name));
    find('h1').dispatchEvent(new page.DragEvent('drop', { dataTransfer, bubbles: true }));
    await until(() => find('#counts').textContent !== 'Reading…');
    await settled(page);
  }
  return { page, find, drop, viewer: find('protein-shader'), markup: () => find('#markup pre').textContent };
}

export async function pictureOf(viewer) {
  viewer.style.cssText = 'width: 240px; height: 180px; color: #000; --protein-shader-paper: #fff';
  // Firefox rounds the parts of a legend by where they are on the page.
  viewer.style.cssText += 'position: fixed; inset: 0 auto auto 0';
  await viewer.rendered();
  return (await pixelsOf(await viewer.toBlob({ width: 240 }), '#fff')).data;
}

/** How many bytes of two pictures differ. */
export const differing = (one, other) => one.filter((byte, i) => byte !== other[i]).length;
