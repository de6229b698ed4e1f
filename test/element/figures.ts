import { expect } from '@open-wc/testing';
import { PROTEASE } from '../render/helpers.js';
import { add, picture } from './helpers.js';

export const site = (attributes = '') => `<protein-site ${attributes}></protein-site>`;

export async function figure(attributes = '', children = site(), data = PROTEASE) {
  const viewer = add(attributes, children);
  viewer.style.cssText = 'width: 400px; height: 300px';
  await picture(viewer, { data });
  return viewer;
}

export const labelsOf = (tag) => [...tag.shadowRoot.querySelectorAll('[part=label]')];
export const textsOf = (tag) => labelsOf(tag).map(({ textContent }) => textContent);

/** There are some labels, and each is inside the box and clear of the others. */
export function expectClear(viewer, labels) {
  expect(labels).not.to.be.empty;
  const box = viewer.getBoundingClientRect();
  const rectangles = labels.map((label) => label.getBoundingClientRect());
  for (const [i, a] of rectangles.entries()) {
    expect(Math.min(a.left - box.left, a.top - box.top, box.right - a.right, box.bottom - a.bottom)).to.be.at.least(0);
    const meets = (b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    expect(rectangles.slice(0, i).filter(meets)).to.eql([]);
  }
}
