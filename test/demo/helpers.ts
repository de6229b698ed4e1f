let frames = [];
afterEach(() => {
  for (const frame of frames) frame.remove();
  frames = [];
});

/** Waits for a condition, however long the machine takes. */
export async function until(condition) {
  while (!(await condition())) await new Promise(requestAnimationFrame);
}

export const settled = ({ document }) =>
  Promise.all([...document.querySelectorAll('protein-shader')].map((viewer) => viewer.rendered()));

/**
 * A window with this HTML in it. Its `noise` has all that it logs, throws or warns of. Only windows of one `profile`
 * share their databases. `prepare` gets the window before its scripts run.
 */
export async function openHtml(text, hash = '', { profile = Math.random(), state = null, prepare } = {}) {
  const frame = document.body.appendChild(document.createElement('iframe'));
  frames.push(frame);
  frame.style.cssText = 'width: 380px; height: 560px; border: 0';
  const page = frame.contentWindow;
  page.document.open();
  page.history.replaceState(state, '', `/test-page${hash}`);
  const open = page.indexedDB.open.bind(page.indexedDB);
  page.indexedDB.open = (name, version) => open(`${profile} ${name}`, version);
  page.profile = profile;
  prepare?.(page);
  const noise = (page.noise = []);
  for (const method of ['log', 'info', 'warn', 'error'])
    page.console[method] = (...words) => noise.push(words.join(' '));
  for (const type of ['error', 'warning', 'unhandledrejection']) {
    page.addEventListener(
      type,
      (event) =>
        noise.push(`${type}: ${event.detail?.message ?? event.message ?? event.reason ?? event.target.outerHTML}`),
      true,
    );
  }
  const loaded = new Promise((resolve) => page.addEventListener('load', resolve));
  page.document.write(text);
  page.document.close();
  await loaded;
  await settled(page);
  return page;
}

/** A page of the demo, with its addresses resolved as Vite would: `public/` is the root. */
export async function openDemo(name, hash, options) {
  // The runner adds a script of its own to each page that it serves.
  const text = (await (await fetch(`/demo/${name}.html`)).text()).replace(/<script[^>]*web-socket[^>]*><\/script>/, '');
  return openHtml(
    text
      .replace(/(src|href)="\//g, '$1="')
      .replaceAll('="./', '="/demo/')
      .replace('<head>', '<head><base href="/demo/public/">'),
    hash,
    options,
  );
}

/** Gives a control a value, as a user would. */
export function enter(control, value) {
  control.value = value;
  for (const type of ['input', 'change']) control.dispatchEvent(new Event(type, { bubbles: true }));
}
