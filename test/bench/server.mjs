import { createReadStream, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, dirname, extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';

const PAGE = join(import.meta.dirname, 'page');
const TYPES = { '.html': 'text/html', '.js': 'text/javascript' };
/** No viewer's time may depend on the network. */
const ONLY_THIS_SERVER = "default-src 'self' 'unsafe-inline' 'unsafe-eval' blob: data:";

/** Serves the page, and whatever file `urlOf` is asked about, with the files beside it. */
export async function startServer() {
  const files = new Map(readdirSync(PAGE).map((name) => [`/${name}`, join(PAGE, name)]));
  const folders = [];
  /** Packed beforehand, so that packing is no part of anyone's time. */
  const packed = new Map();
  const server = createServer(({ url }, response) => {
    const [, folder, name] = /^\/files\/(\d+)\/([^/]+)$/.exec(url) ?? [];
    const path = name ? join(folders[folder], decodeURIComponent(name)) : files.get(url);
    if (!path || !existsSync(path)) return response.writeHead(404).end();
    const body = packed.get(url);
    response.writeHead(200, {
      'Content-Type': `${TYPES[extname(path)] ?? 'text/plain'}; charset=utf-8`,
      'Content-Length': body?.length ?? statSync(path).size,
      'Content-Security-Policy': ONLY_THIS_SERVER,
      ...(body && { 'Content-Encoding': 'gzip' }),
    });
    if (body) response.end(body);
    else createReadStream(path).pipe(response);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const origin = `http://127.0.0.1:${server.address().port}`;
  return {
    pageUrl: `${origin}/index.html`,
    urlOf(path, { isGzipped = false } = {}) {
      const url = `/files/${folders.push(dirname(path)) - 1}/${encodeURIComponent(basename(path))}`;
      if (isGzipped) packed.set(url, gzipSync(readFileSync(path), { level: 9 }));
      return origin + url;
    },
    close: () => server.close().closeAllConnections(),
  };
}
