// The commands of commands.mjs that use Chrome's DevTools protocol, done with WebDriver BiDi.

/** BiDi cannot measure the heap or emulate a media feature, and its fingers do not scroll. */
const CHROME_ONLY = [
  'counts typed arrays in the heap while they are held',
  'frees its WebGL objects and its memory, over 200 rounds of adding and removing',
  'leaves no WebGL object and no viewer behind after the last',
  'scrolls the page under a finger',
  'scrolls the page with a finger that starts vertically',
  // Firefox aims a second finger's touch events at the shadow host.
  'keeps a pinch to itself',
  'leaves a finger that scrolls to the page',
  'fits the picture and its labels into the box under the print style',
  'neither spins nor glides under prefers-reduced-motion',
];

/** A test-runner plugin. The runner would count a test that Mocha's `grep` leaves out as failed. */
export const skipChromeOnly = {
  name: 'skip-chrome-only',
  transform: ({ path, body }) =>
    path.endsWith('.test.ts')
      ? CHROME_ONLY.reduce((code, name) => code.replace(`it('${name}'`, `it.skip('${name}'`), body)
      : undefined,
};

/** WebDriver's codes for these keys. */
const KEYS = { Shift: '\uE008', Control: '\uE009', Alt: '\uE00A', Meta: '\uE03D' };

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
