// The few methods of Puppeteer's page that the tests' commands call, done with classic WebDriver.
import { decode, encode } from 'fast-png';
import { KEYS } from './webdriver-keys.mjs';

const BUTTONS = { left: 0, middle: 1, right: 2 };

const moveTo = (x, y) => ({ type: 'pointerMove', x, y });
const button = (type, options) => ({ type, button: BUTTONS[options?.button ?? 'left'] });
const key = (type, name) => ({ type, value: KEYS[name] ?? name });

function cropped(png, clip) {
  const { data, width: stride, channels } = decode(Buffer.from(png, 'base64'));
  const [x, y, width, height] = [clip.x, clip.y, clip.width, clip.height].map(Math.round);
  const start = (row) => ((y + row) * stride + x) * channels;
  const rows = Array.from({ length: height }, (_, row) => data.subarray(start(row), start(row) + width * channels));
  return Buffer.from(encode({ data: Buffer.concat(rows), width, height, channels })).toString('base64');
}

export class WebDriverPage {
  #send;

  /** `send(method, path, body)` makes a request of a session. */
  constructor(send) {
    this.#send = send;
  }

  #evaluate = (expression) => this.#send('POST', '/execute/sync', { script: `return ${expression}`, args: [] });
  #perform = (type, ...actions) => this.#send('POST', '/actions', { actions: [{ type, id: type, actions }] });

  mouse = {
    move: (x, y) => this.#perform('pointer', moveTo(x, y)),
    down: (options) => this.#perform('pointer', button('pointerDown', options)),
    up: (options) => this.#perform('pointer', button('pointerUp', options)),
    click: (x, y, options) =>
      this.#perform('pointer', moveTo(x, y), button('pointerDown', options), button('pointerUp', options)),
    reset: async () => {
      await this.#send('DELETE', '/actions');
      await this.mouse.move(0, 0);
    },
  };

  keyboard = {
    down: (name) => this.#perform('key', key('keyDown', name)),
    up: (name) => this.#perform('key', key('keyUp', name)),
    press: (name) => this.#perform('key', key('keyDown', name), key('keyUp', name)),
  };

  goto(url) {
    return this.#send('POST', '/url', { url });
  }

  /** WebDriver sizes the window, which has a toolbar too. */
  async setViewport({ width, height }) {
    const [sides, top] = await this.#evaluate('[outerWidth - innerWidth, outerHeight - innerHeight]');
    await this.#send('POST', '/window/rect', { width: width + sides, height: height + top });
  }

  /** A PNG in base 64. `clip` is in the page's coordinates. */
  async screenshot({ clip }) {
    const png = await this.#send('GET', '/screenshot');
    const [left, top] = await this.#evaluate('[scrollX, scrollY]');
    return clip ? cropped(png, { ...clip, x: clip.x - left, y: clip.y - top }) : png;
  }
}
