// A page with the elements, built from the source, for the checks that need a viewer.
import { fileURLToPath } from 'node:url';
import { createServer } from 'vite';
import { launchBrowser } from '../../tools/browser.mjs';

/** Runs in the page. Gives the messages of the viewer and its children once it has drawn. */
async function showTags(attributes, inside) {
  await import('/src/element/index.ts');
  const messages = { warning: [], error: [] };
  const holder = document.createElement('div');
  for (const [type, list] of Object.entries(messages)) {
    holder.addEventListener(type, (event) => list.push(event.detail?.message ?? event.message), { capture: true });
  }
  document.body.replaceChildren(holder);
  holder.innerHTML = `<protein-shader loading="eager" style="width: 200px; height: 200px" ${attributes}>${inside}</protein-shader>`;
  await holder.firstChild.rendered().catch((error) => messages.error.push(error.message));
  return { warnings: messages.warning, errors: messages.error };
}

/** `read` gives the bytes of the file that the page asks for as `/f/NAME`. */
export async function openPage(read) {
  function serve({ url }, response, next) {
    if (url === '/blank') return response.setHeader('content-type', 'text/html').end('<!doctype html>');
    if (!url.startsWith('/f/')) return next();
    try {
      response.end(read(decodeURIComponent(url.slice(3))));
    } catch {
      response.writeHead(404).end();
    }
  }
  const server = await createServer({
    root: fileURLToPath(new URL('../..', import.meta.url)),
    logLevel: 'error',
    server: { port: 0, host: '127.0.0.1', hmr: false, watch: null },
    // Finding a package late would reload the page.
    optimizeDeps: { noDiscovery: true },
    plugins: [{ name: 'files', configureServer: ({ middlewares }) => void middlewares.use(serve) }],
  });
  await server.listen();
  const browser = await launchBrowser();
  const page = await browser.newPage();
  await page.goto(`${server.resolvedUrls.local[0]}blank`);
  return {
    show: (attributes, inside = '') => page.evaluate(showTags, attributes, inside),
    /** Calls a function in the page with the viewer on show, and with `values`. */
    ask: (question, ...values) => page.$eval('protein-shader', question, ...values),
    close: () => Promise.all([browser.close(), server.close()]),
  };
}
