import { allFiles, SOURCES, viewer } from './figure.js';
import { pageOf } from './page.js';
import { changed, notify } from './status.js';

export interface Saver {
  label: string;
  /** What follows "Save as". */
  what: string;
  extension: string;
  make(name: string): Promise<Blob>;
}

export const SAVERS: Saver[] = [
  { label: 'PNG', what: 'PNG', extension: 'png', make: () => viewer.toBlob({ width: 2400 }) },
  { label: 'SVG', what: 'SVG', extension: 'svg', make: () => viewer.toBlob({ type: 'image/svg+xml' }) },
  { label: 'glTF', what: 'glTF', extension: 'glb', make: () => viewer.toBlob({ type: 'model/gltf-binary' }) },
  { label: 'Page', what: 'a page', extension: 'html', make: pageOf },
];

/** Some browsers read a download only after they have asked where to put it. */
const KEEP_MS = 60_000;

/** That of the first file or entry, without its folder and its extensions. */
function figureName(): string {
  const files = allFiles().map(({ name }) => name);
  const source = [...SOURCES.map((name) => viewer.getAttribute(name)), ...files].find(Boolean);
  return source?.replace(/.*\//, '').split('.')[0] || 'figure';
}

export async function save({ label, extension, make }: Saver): Promise<void> {
  const name = figureName();
  changed({ saving: label });
  try {
    const href = URL.createObjectURL(await make(name));
    Object.assign(document.createElement('a'), { href, download: `${name}.${extension}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
  } catch (error) {
    notify((error as Error).message);
  }
  changed({ saving: '' });
}
