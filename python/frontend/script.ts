/**
 * Runs the script that defines the elements, once for a page, so that all the page's figures share one WebGL context.
 */
import { version } from '../../package.json';
import { shared as forDiagrams } from '../../src/element/diagram/shared-library.js';

/** Each widget loads a separate copy of this module, so shared state is kept on the window. */
const shared = globalThis as { proteinShaderScript?: { version: string; ran: Promise<void> } };

async function run(gzipped: Promise<BlobPart>): Promise<void> {
  const stream = new Blob([await gzipped]).stream().pipeThrough(new DecompressionStream('gzip'));
  const url = URL.createObjectURL(new Blob([await new Response(stream).blob()], { type: 'text/javascript' }));
  try {
    await import(/* @vite-ignore */ url);
  } finally {
    URL.revokeObjectURL(url);
  }
}

/** Resolves to a warning if the page has another version, since an element cannot be defined twice. */
export async function defineElements(getGzipped: () => Promise<BlobPart>): Promise<string | undefined> {
  const script = (shared.proteinShaderScript ??= { version, ran: run(getGzipped()) });
  try {
    await script.ran;
  } catch (error) {
    delete shared.proteinShaderScript;
    throw error;
  }
  if (script.version === version) return undefined;
  return `This page has protein-shader ${script.version}, and Python has ${version}. Reload the page.`;
}

/** Runs the second script, once for a page. A diagram waits for it, and says so if it does not come. */
export function addDiagramScript(getGzipped: () => Promise<BlobPart>): void {
  forDiagrams.proteinShaderDiagramScript ??= run(getGzipped()).catch(
    () => delete forDiagrams.proteinShaderDiagramScript,
  );
}
