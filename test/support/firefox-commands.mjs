// The commands of commands.mjs that use Chrome's DevTools protocol, done with WebDriver BiDi.
import { KEYS } from './webdriver-keys.mjs';

const perform = (page, sources) => page.mainFrame().browsingContext.performActions(sources);

let fingersDown = 0;

export const FIREFOX_COMMANDS = {
  async 'send-wheel'(page, { position, deltaX = 0, deltaY = 0, modifiers = [] }) {
    const [x, y] = position.map(Math.round);
    const press = (type) =>
      modifiers.length &&
      perform(page, [{ type: 'key', id: 'keys', actions: modifiers.map((key) => ({ type, value: KEYS[key] })) }]);
    await press('keyDown');
    await perform(page, [{ type: 'wheel', id: 'wheel', actions: [{ type: 'scroll', x, y, deltaX, deltaY }] }]);
    await press('keyUp');
  },

  async 'send-touch'(page, { type, points = [] }) {
    const isLifting = type === 'end' || type === 'cancel';
    const actionsOf = (finger) => {
      if (isLifting) return finger < points.length ? [] : [{ type: 'pointerUp', button: 0 }];
      const [x, y] = points[finger].map(Math.round);
      return [{ type: 'pointerMove', x, y }, ...(finger < fingersDown ? [] : [{ type: 'pointerDown', button: 0 }])];
    };
    const sources = Array.from({ length: isLifting ? fingersDown : points.length }, (_, finger) => ({
      type: 'pointer',
      id: `finger ${finger}`,
      parameters: { pointerType: 'touch' },
      actions: actionsOf(finger),
    }));
    fingersDown = points.length;
    await perform(page, sources);
  },

  'set-pixel-ratio': (page, { ratio }) => page.setViewport({ ...page.viewport(), deviceScaleFactor: ratio }),
};
