/** Saves the figure as a file, on the chosen paper rather than the page's. */
import { PIXELS_AN_INCH, pixelsIn } from '../../src/description/paper.js';
import { movieSettings, type MovieType } from '../../src/export/movie/settings.js';
import { MAX_DPI, MAX_SIDE } from '../../src/export/picture-size.js';
import type { Size } from '../../src/layout/plane.js';
import { pageOf } from './code/page.js';
import { nameOf, textOf } from './figure/figure.js';
import { present } from './figure/history.js';
import { picture, viewer } from './live.js';
import { clearChosenAtoms } from './measure.js';
import { changed, notify } from './status.js';

export interface Saver {
  label: string;
  /** What follows "Save as". */
  what: string;
  extension: string;
  /** Of a movie, in pixels. It throws if no movie can have the chosen width. */
  size?(): Size;
  make(signal: AbortSignal): Promise<Blob>;
}

interface Paper {
  ink: string;
  paper: string;
  /** The `background` for the command and Python. Their default is white. */
  background?: string;
}

const BLACK_ON_WHITE = { ink: '#1d1c1a', paper: '#fff' };
export const PAPERS: Record<string, Paper> = {
  white: BLACK_ON_WHITE,
  dark: { ink: '#ebe8e1', paper: '#000', background: 'black' },
  transparent: { ...BLACK_ON_WHITE, background: 'transparent' },
};
export const USUAL = { width: 2400, dpi: 300 };
const LIMITS = { width: MAX_SIDE, dpi: MAX_DPI };

/** Some browsers read a download only after they have asked where to put it. */
const KEEP_MS = 60_000;

/** As they were typed. `null` stands for the default. */
export const choices: Record<'paper' | 'width' | 'dpi', string | null> = { paper: null, width: null, dpi: null };

/** What is wrong with a choice, if anything. */
export function faultIn(name: keyof typeof choices): string | undefined {
  const text = choices[name];
  if (name === 'paper' || !text || (+text >= 1 && +text <= LIMITS[name])) return undefined;
  return `The ${name} must be a number from 1 to ${LIMITS[name].toLocaleString('en')}.`;
}

export const sizeFault = () => faultIn('width') ?? faultIn('dpi');
export const chosenPaper = () => PAPERS[choices.paper ?? 'white'];
/** The pixels of panels that have a width on paper. */
function widthOnPaper(): number | undefined {
  const width = picture() !== viewer && pixelsIn(textOf(present().viewer, 'width') ?? '');
  return width ? (width * Number(choices.dpi ?? USUAL.dpi)) / PIXELS_AN_INCH : undefined;
}

export const chosenSize = (width = widthOnPaper() ?? USUAL.width) => ({
  width: Math.round(Number(choices.width ?? width)),
  dpi: Number(choices.dpi ?? USUAL.dpi),
});

/** Panels that have a width on paper need no other. */
export function stillSize(): { width?: number; dpi: number } {
  const { width, dpi } = chosenSize();
  return widthOnPaper() && !choices.width ? { dpi } : { width, dpi };
}

const still = (type: 'image/png' | 'image/svg+xml') => () =>
  picture().toBlob({
    type,
    ...stillSize(),
    background: choices.paper === 'transparent' ? undefined : chosenPaper().paper,
  });

const movie = (label: string, type: MovieType, usualWidth: number): Saver => ({
  label,
  what: `a movie, ${label}`,
  extension: label.toLowerCase(),
  // A tour's movie has the room of its panel too, for the captions.
  size: () => movieSettings(type, { width: viewer.clientWidth, height: viewer.clientHeight }, chosenSize(usualWidth)),
  make: (signal) =>
    viewer.toBlob({
      type,
      width: chosenSize(usualWidth).width,
      background: chosenPaper().paper,
      signal,
      onProgress: (frames, total) => changed({ saving: { label, share: frames / total } }),
    }),
});

export const MAIN_SAVERS: Saver[] = [
  { label: 'PNG', what: 'PNG', extension: 'png', make: still('image/png') },
  { label: 'SVG', what: 'SVG', extension: 'svg', make: still('image/svg+xml') },
  { label: 'Page', what: 'a page', extension: 'html', make: () => pageOf(present()) },
];
export const OTHER_SAVERS: Saver[] = [
  movie('MP4', 'video/mp4', 1280),
  movie('GIF', 'image/gif', 640),
  { label: 'glTF', what: 'glTF', extension: 'glb', make: () => viewer.toBlob({ type: 'model/gltf-binary' }) },
  { label: 'STL', what: 'a solid to print, STL', extension: 'stl', make: () => viewer.toBlob({ type: 'model/stl' }) },
  {
    label: 'mmCIF',
    what: 'coordinates, mmCIF',
    extension: 'cif',
    make: () => viewer.toBlob({ type: 'chemical/x-mmcif' }),
  },
  { label: 'PDB', what: 'coordinates, PDB', extension: 'pdb', make: () => viewer.toBlob({ type: 'chemical/x-pdb' }) },
];

export function saveBlob(blob: Blob, download: string): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}

export async function save({ label, extension, make }: Saver): Promise<void> {
  const download = `${nameOf(present())}.${extension}`;
  const controller = new AbortController();
  clearChosenAtoms();
  changed({ notices: [], saving: { label }, stop: () => controller.abort() });
  try {
    if (sizeFault()) throw new Error(sizeFault());
    // The viewer takes on the colours of the paper while a file is made.
    await viewer.rendered();
    const blob = await make(controller.signal);
    controller.signal.throwIfAborted();
    saveBlob(blob, download);
  } catch (error) {
    if (!controller.signal.aborted) notify(`${download} was not saved. ${(error as Error).message}`);
  }
  changed({ saving: undefined, stop: undefined });
}
