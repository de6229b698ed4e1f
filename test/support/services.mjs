// A test-runner middleware that answers under /services/ as the structure databases do, failures included.
import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { complex, prediction } from '../fixtures/molecules.mjs';
import { matrix } from '../fixtures/predictions.mjs';
import { atomSite, bcif, cif } from '../fixtures/write.mjs';

/** How the BinaryCIF and the mmCIF of each id are sent. Any other id is not found. */
const ENTRIES = {
  '1TST': ['whole', 'whole'],
  '2TST': ['missing', 'whole'],
  '3TST': ['cut', 'whole'],
  '4TST': ['cut', 'cut'],
  '5TST': ['slow', 'slow'],
  '6TST': ['missing', 'whole'],
  pdb_10000tst: ['whole', 'whole'],
  'AF-P00001-F1': ['whole', 'whole'],
  'AF-P00001-F2': ['whole', 'whole'],
  'AF-P00001-2-F1': ['whole', 'whole'],
  'AF-P00003-F1': ['missing', 'whole'],
  'AF-P00004-3-F1': ['whole', 'whole'],
  'AF-P00005-F2': ['whole', 'whole'],
};

/** Served by its short name alone, as on a mirror. */
const UNRENAMED = '6TST';

/** The entries that AlphaFold DB lists for each accession. */
const PREDICTIONS = {
  P00001: ['AF-P00001-2-F1', 'AF-P00001-F1', 'AF-P00001-F2'],
  P00002: [],
  P00003: ['AF-P00003-F1'],
  P00004: ['AF-P00004-3-F1'],
  P00005: ['AF-P00005-2-F1', 'AF-P00005-F2'],
};

/** Its title is its id. */
function entryFile(id, extension) {
  const tables = { struct: [{ title: id }], atom_site: atomSite(id.startsWith('AF') ? prediction() : complex()) };
  return extension === 'bcif' ? bcif(tables) : cif(tables);
}

export function servicesMiddleware() {
  /** What each page has asked for, and its answers that wait. Pages run side by side, and a cookie tells them apart. */
  const visits = new Map();

  function visitOf(response) {
    const key = /visit=([\w-]+)/.exec(response.req.headers.cookie)?.[1] ?? randomUUID();
    response.setHeader('set-cookie', `visit=${key}; path=/`);
    if (!visits.has(key)) visits.set(key, { requests: [], held: [] });
    return visits.get(key);
  }

  /** `cut` and `slow` send half of the body; then `cut` drops the connection, and `slow` waits for `release`. */
  function send({ held }, response, manner, content) {
    const body = Buffer.from(manner === 'missing' ? '{}' : content);
    response.writeHead(manner === 'missing' ? 404 : 200, {
      'content-length': body.length,
      'cache-control': 'no-store',
    });
    const half = body.length >> 1;
    if (manner === 'cut') {
      response.write(body.subarray(0, half), () => response.socket?.end());
    } else if (manner === 'slow') {
      response.write(body.subarray(0, half));
      held.push(() => response.end(body.subarray(half)));
    } else {
      response.end(body);
    }
  }

  async function answer(origin, route, name) {
    if (route === 'alphafold') {
      const entries = PREDICTIONS[name]?.map((id) => {
        const file = `${origin}/services/predictions/${id}-model_v6`;
        return {
          modelEntityId: id,
          bcifUrl: `${file}.bcif`,
          cifUrl: `${file}.cif`,
          paeDocUrl: file.replace('model_v6', 'predicted_aligned_error_v6.json'),
        };
      });
      return [entries ? 'whole' : 'missing', JSON.stringify(entries)];
    }
    if (name.includes('predicted_aligned_error'))
      return ['whole', JSON.stringify([{ predicted_aligned_error: matrix(12, () => 2) }])];
    if (/^(whole|cut|slow)$/.test(route) && /^\w[\w.]*$/.test(name)) {
      const sample = await readFile(new URL(`../../demo/public/samples/${name}`, import.meta.url)).catch(() => null);
      return [sample ? route : 'missing', sample];
    }
    const [stem, extension] = name.replace('-model_v6', '').split('.');
    const short = /^pdb_0000(.{4})$/.exec(stem)?.[1].toUpperCase();
    const id = short && short !== UNRENAMED ? short : stem;
    const isServed = route === 'predictions' || route === (extension === 'bcif' ? 'models' : 'files');
    return [(isServed && ENTRIES[id]?.[+(extension === 'cif')]) || 'missing', entryFile(id, extension)];
  }

  return async ({ path, protocol, host, res: response }, next) => {
    const [, root, route, name = ''] = path.split('/');
    if (root !== 'services') return next();
    const visit = visitOf(response);
    const closed = new Promise((resolve) => response.on('close', resolve));
    if (/^(requests|release|reset)$/.test(route)) {
      if (route !== 'requests') for (const finish of visit.held.splice(0)) finish();
      if (route === 'reset') visit.requests = [];
      send(visit, response, 'whole', JSON.stringify(visit.requests));
    } else {
      const request = { path: `${route}/${name}`, state: 'open' };
      visit.requests.push(request);
      send(visit, response, ...(await answer(`${protocol}://${host}`, route, name)));
      closed.then(() => (request.state = response.writableEnded ? 'done' : 'aborted'));
    }
    // Until then, Koa would end the response itself.
    await closed;
  };
}
