/** The figure as one HTML file. The script and every file are in it as `data:` URLs, which no content can break out of. */
import { filesOf } from '../../src/formats/io/download.js';
import { isUrl } from '../../src/description/look.js';
import { escapeHtml } from '../markup.js';
import { strips, type Attribute } from './figure.js';
import { htmlOf, SCRIPT, snapshot, type Snapshot } from './html.js';

/** Browsers give up on much longer addresses. */
const MAX_FILE_MEGABYTES = 200;

async function download(url: string): Promise<Blob> {
  const response = await fetch(url).catch(() => undefined);
  if (!response?.ok) throw new Error(`The page was not saved, because ${url} could not be fetched.`);
  return response.blob();
}

function dataUrl(content: Blob, type = content.type): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(new Blob([content], { type }));
  });
}

async function gzippedUrl(file: Blob): Promise<string> {
  if (file.size > MAX_FILE_MEGABYTES * 1e6) {
    throw new Error(`A page cannot hold a file of more than ${MAX_FILE_MEGABYTES} MB. Copy the HTML instead.`);
  }
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  const isGzipped = first === 0x1f && second === 0x8b;
  const packed = isGzipped ? file : await new Response(file.stream().pipeThrough(new CompressionStream('gzip'))).blob();
  return dataUrl(packed, 'application/gzip');
}

async function inlineAttribute([name, value]: Attribute): Promise<[string, string]> {
  // After the # stands the file's name, by which a legend calls its structure.
  if (value instanceof File) return [name, `${await gzippedUrl(value)}#${encodeURIComponent(value.name)}`];
  if (name === 'src') return [name, `${await gzippedUrl(await download(value))}#${value.split('/').at(-1)}`];
  if (name === 'pdb-id' || name === 'alphafold-id') {
    const { urls } = await filesOf(name === 'pdb-id' ? { pdbId: value } : { alphafoldId: value });
    // Every entry has an mmCIF file. The archive has it under the long id, and a mirror perhaps under the short one.
    const [last, before] = [urls.at(-1)!, urls.at(-2)];
    return inlineAttribute(['src', last]).catch((error) =>
      before ? inlineAttribute(['src', before]) : Promise.reject(error),
    );
  }
  const isImage = (name === 'halftone' || name === 'decoration') && isUrl(value);
  return [name, isImage ? await dataUrl(await download(value)) : value];
}

/** A prediction that was fetched by its id brings its errors along. */
async function withErrors(attributes: Attribute[]): Promise<Attribute[]> {
  const { 'alphafold-id': id, confidence } = Object.fromEntries(attributes);
  const isUsed = strips.querySelector('protein-pae') || attributes.some(([, value]) => value === 'domain');
  const { errorsUrl } = typeof id === 'string' && !confidence && isUsed ? await filesOf({ alphafoldId: id }) : {};
  return errorsUrl ? [...attributes, ['confidence', new File([await download(errorsUrl)], 'errors.json')]] : attributes;
}

async function inlined({ name, attributes, children }: Snapshot): Promise<Snapshot<string>> {
  return {
    name,
    attributes: await Promise.all((await withErrors(attributes)).map(inlineAttribute)),
    children: await Promise.all(children.map(inlined)),
  };
}

export async function pageOf(title: string): Promise<Blob> {
  const [tags, script] = await Promise.all([Promise.all(snapshot().map(inlined)), download(SCRIPT)]);
  const page = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">
<style>
  body { display: flex; flex-direction: column; height: 100dvh; margin: 0; font: 15px system-ui, sans-serif; }
  protein-shader { flex: 1; min-height: 0; aspect-ratio: auto; }
  protein-pae { align-self: center; width: min(100%, 36dvh); }
  protein-sequence { max-height: 30dvh; margin: 8px 16px; }
</style>
${htmlOf(tags)}
<script type="module" src="${await dataUrl(script, 'text/javascript;charset=utf-8')}"></script>
</html>
`;
  return new Blob([page], { type: 'text/html' });
}
