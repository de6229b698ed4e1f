// The test runner's side of the commands in browser.ts: what only the browser's driver can do.
import { spawnSync } from 'node:child_process';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { FIREFOX_COMMANDS } from './firefox-commands.mjs';

const MODIFIER_BITS = { Alt: 1, Control: 2, Meta: 4, Shift: 8 };
const TOUCH_TYPES = { start: 'touchStart', move: 'touchMove', end: 'touchEnd', cancel: 'touchCancel' };

/** One DevTools session for each page, since a touch belongs to the session that began it. */
const sessions = new WeakMap();
function devTools(page) {
  if (!sessions.has(page)) sessions.set(page, page.createCDPSession());
  return sessions.get(page);
}

const COMMANDS = {
  async 'send-wheel'(page, { position: [x, y], deltaX = 0, deltaY = 0, modifiers = [] }) {
    const session = await devTools(page);
    const bits = modifiers.reduce((sum, key) => sum | MODIFIER_BITS[key], 0);
    await session.send('Input.dispatchMouseEvent', { type: 'mouseWheel', x, y, deltaX, deltaY, modifiers: bits });
  },

  async 'send-touch'(page, { type, points = [] }) {
    const session = await devTools(page);
    const touchPoints = points.map(([x, y], id) => ({ x, y, id }));
    await session.send('Input.dispatchTouchEvent', { type: TOUCH_TYPES[type], touchPoints });
  },

  async 'set-pixel-ratio'(page, { ratio }) {
    await page.setViewport({ ...page.viewport(), deviceScaleFactor: ratio });
    // An emulated ratio, unlike a real one, leaves media queries stale until the media type changes.
    const session = await devTools(page);
    for (const media of ['screen', '']) await session.send('Emulation.setEmulatedMedia', { media });
  },

  async screenshot(page, { clip, path }) {
    const png = await page.screenshot({ clip, encoding: 'base64', captureBeyondViewport: false });
    if (path) {
      await mkdir(dirname(path), { recursive: true });
      await writeFile(path, png, 'base64');
    }
    return png;
  },

  async print(page, { width, height, sheet }) {
    const input = await page.pdf({ width, height, pageRanges: `${sheet}` });
    const { stdout } = spawnSync('pdftoppm', ['-png', '-r', '96', '-'], { input });
    return { png: stdout?.toString('base64') };
  },

  async 'heap-size'(page) {
    const session = await devTools(page);
    // The first collection runs finalizers and lets go of DOM nodes; the second frees what those held.
    await session.send('HeapProfiler.collectGarbage');
    await session.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
    return usedSize + backingStorageSize;
  },
};

export function commandsPlugin(inFirefox) {
  const commands = { ...COMMANDS, ...(inFirefox && FIREFOX_COMMANDS) };
  return {
    name: 'driver-commands',
    async executeCommand({ command, payload, session }) {
      if (!Object.hasOwn(commands, command)) return undefined;
      // The runner takes an undefined result to mean that no plugin knew the command.
      return (await commands[command](session.browser.getPage(session.id), payload)) ?? true;
    },
  };
}
