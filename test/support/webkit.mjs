// A test-runner launcher for WebKitGTK, which has Safari's engine and is driven through classic WebDriver.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from './free-port.mjs';
import { WebDriverPage } from './webdriver-page.mjs';

const VIEWPORT = { width: 800, height: 600 };

async function request(url, method, body) {
  const response = await fetch(url, { method, body: body && JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`WebDriver: ${value.error}. ${value.message}`);
  return value;
}

export class WebKitLauncher {
  name = 'WebKit';
  /** The runner's mouse, keys and viewport call the methods of Puppeteer's page, which `WebDriverPage` has too. */
  type = 'puppeteer';
  #driverPath;
  #driver;
  #session;
  #page;
  #activeId;

  constructor(driverPath) {
    this.#driverPath = driverPath;
  }

  async initialize() {
    const port = await freePort();
    const origin = `http://127.0.0.1:${port}`;
    this.#driver = spawn(this.#driverPath, [`--port=${port}`], { stdio: 'ignore' });
    process.once('exit', () => this.#driver.kill());
    await once(this.#driver, 'spawn');
    while (!(await request(`${origin}/status`, 'GET').catch(() => undefined))) {
      if (this.#driver.exitCode !== null) throw new Error(`${this.#driverPath} stopped before it took a request.`);
      await sleep(100);
    }
    // With no browser named, the driver starts the MiniBrowser that it was built with.
    const { sessionId } = await request(`${origin}/session`, 'POST', { capabilities: {} });
    this.#session = `${origin}/session/${sessionId}`;
    this.#page = new WebDriverPage((method, path, body) => request(this.#session + path, method, body));
    await this.#page.setViewport(VIEWPORT);
  }

  async stop() {
    try {
      if (this.#session) await request(this.#session, 'DELETE');
    } finally {
      this.#driver?.kill();
    }
  }

  async startSession(id, url) {
    this.#activeId = id;
    await this.#page.goto(url);
  }

  async stopSession() {
    await this.#page.goto('about:blank');
    this.#activeId = undefined;
    return {};
  }

  isActive = (id) => id === this.#activeId;
  getPage = () => this.#page;
  /** The runner asks when a page has gone silent, and would stop without a word if this threw after a crash. */
  getBrowserUrl = () => request(`${this.#session}/url`, 'GET').catch(({ message }) => `nowhere (${message})`);
}
