/** The figure as one HTML file, with the script and every file and entry inside it. */
import { filesOf } from '../../../src/formats/io/download.js';
import { escapeHtml } from '../../markup.js';
import { allTags, copyOf, nameOf, set, tagsNamed, textOf, type Figure } from '../figure/figure.js';
import { treesOf } from '../figure/tree.js';
import { dataUrl, download } from './embed.js';
import { htmlOf, scriptsOf, withFilesInside } from './html.js';

const fileAt = async (url: string) => new File([await download(url)], url.split('/').at(-1)!);

/** Replaces an id with its downloaded file. A prediction's errors are downloaded too, if the figure uses them. */
async function withEntryFetched(figure: Figure): Promise<Figure> {
  const [pdbId, alphafoldId] = ['pdb-id', 'alphafold-id'].map((name) => textOf(figure.viewer, name));
  if (!pdbId && !alphafoldId) return figure;
  const { urls, errorsUrl } = await filesOf(pdbId ? { pdbId } : { alphafoldId: alphafoldId! });
  // Every entry has an mmCIF file. The archive has it under the long id, and a mirror perhaps under the short one.
  const [last, before] = [urls.at(-1)!, urls.at(-2)];
  const src = await fileAt(last).catch((error) => (before ? fileAt(before) : Promise.reject(error)));
  const copy = copyOf(figure);
  set(copy.viewer, { src, 'pdb-id': null, 'alphafold-id': null });
  const usesErrors =
    tagsNamed(figure, 'protein-pae').length || allTags(figure).some((tag) => textOf(tag, 'color') === 'domain');
  if (errorsUrl && usesErrors) copy.viewer.attributes.confidence ??= await fileAt(errorsUrl);
  return copy;
}

export async function pageOf(figure: Figure): Promise<Blob> {
  const trees = await Promise.all(treesOf(await withEntryFetched(figure)).map(withFilesInside));
  const scripts = await Promise.all(
    scriptsOf(figure).map(async (script) => dataUrl(await download(script), 'text/javascript;charset=utf-8')),
  );
  const page = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${escapeHtml(nameOf(figure))}</title>
<link rel="icon" href="data:,">
<style>
  body { display: flex; flex-direction: column; height: 100dvh; margin: 0; font: 15px system-ui, sans-serif; }
  protein-panels { margin: 16px auto; }
  body > protein-shader { flex: 1; min-height: 0; aspect-ratio: auto; }
  body > protein-pae { align-self: center; width: min(100%, 36dvh); }
  body > protein-diagram { align-self: center; width: 100%; height: 50dvh; }
  body > protein-sequence { max-height: 30dvh; margin: 8px 16px; }
</style>
${htmlOf(trees)}
${scripts.map((url) => `<script src="${url}"></script>`).join('\n')}
</html>
`;
  return new Blob([page], { type: 'text/html' });
}
