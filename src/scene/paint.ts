import { each, type Work } from '../base/work.js';
import type { SharedColors } from '../description/entries.js';
import type { ColorFunction } from '../description/kinds.js';
import type { Look } from '../description/look.js';
import { warningOn } from '../description/values.js';
import { CARBON } from '../structure/elements.js';
import type { Mask } from '../structure/model.js';
import type { Structure } from '../structure/structure.js';
import { auto } from './colors/auto.js';
import { blend, colorIn, NEUTRAL, type Color } from './colors/color.js';
import { copyScheme } from './colors/copy.js';
import { element } from './colors/element.js';
import type { Fill, Unit } from './colors/fill.js';
import { schemeNamed } from './colors/index.js';
import type { ColorSource } from './colors/key.js';
import type { Host } from './host.js';

/** The colours of a drawing. */
export interface Paint {
  /** sRGB and opacity for each owner, padded to whole rows of `PAINT_ROW`. Black (0, 0, 0) is bare paper in `ink`. */
  colors: Uint8Array;
  hasOpaque: boolean;
  hasTranslucent: boolean;
  /** Where each atom's colour came from: one more than an index into `sources`, or 0 for an atom without one. */
  origins?: { sources: ColorSource[]; byAtom: Uint16Array; fills: Fill[] };
}

/** Owners in a row of a texture. */
export const PAINT_ROW = 4096;

/** What the fills are put on. */
interface PaintJob {
  structure: Structure;
  unit: Unit;
  /** Whether atoms with no colour are left bare. */
  isInk: boolean;
  /** Takes the place of the automatic colours of chains and carbons. */
  tint?: Color;
  /** The colour of the copy that is painted, and those of all copies, where they differ. */
  copyColor?: Color;
  copyColors?: Uint32Array;
  /** The `color` and `carbon-color` of the structure's tag. */
  structureColor?: Look['color'];
  structureCarbonColor?: Look['color'];
  /** For a crystal's mates. */
  isPale?: boolean;
  highlight?: Mask;
  domains?: ColorSource;
  /** The colours of the painted copy under the schemes of these names. */
  radial?: ColorSource;
  potential?: ColorSource;
  lipophilicity?: ColorSource;
  shared?: SharedColors;
  /** The paints of the base drawing, from which carbons inherit. */
  inherited?: Paint[];
}

/** Gives the source of an atom's colour. */
type Chooser = (atom: number) => ColorSource | undefined;

/** A magenta that no scheme uses. */
const HIGHLIGHT = 0xff2fb4;
const HIGHLIGHT_SHARE = 0.85;
/** A crystal's mates go this share of the way to a light gray. */
const PALE = 0xdfe1e4;
const PALING = 0.8;

/** Stands in for black, since black marks bare paper. */
export const NEAR_BLACK = 0x010101;

function put(colors: Uint8Array, owner: number, color: Color, opacity: number): void {
  colors[4 * owner] = color >> 16;
  colors[4 * owner + 1] = color >> 8;
  colors[4 * owner + 2] = color;
  colors[4 * owner + 3] = Math.round((255 - (color >>> 24)) * opacity);
}

/** The paint of a shape whose owners index some colours. Black is bare paper. */
export function palettePaint(palette: Color[], opacity: number): Paint {
  const colors = ownerTable(palette.length, 4);
  palette.forEach((color, owner) => put(colors, owner, color, opacity));
  const alphas = palette.map((_, owner) => colors[4 * owner + 3]);
  return { colors, hasOpaque: alphas.includes(255), hasTranslucent: alphas.some((alpha) => alpha % 255) };
}

/** The paint of a shape with one owner. Without a colour it is bare paper. */
export const plainPaint = (color: Color | undefined, opacity: number): Paint =>
  palettePaint([color === undefined ? 0 : color || NEAR_BLACK], opacity);

/** Room for `size` bytes for each of `count` owners, as whole rows of a texture. */
export function ownerTable(count: number, size: number): Uint8Array {
  return new Uint8Array(size * (count > PAINT_ROW ? Math.ceil(count / PAINT_ROW) * PAINT_ROW : count));
}

/** The colours that a page's function gives. It warns of its first mistake. */
function functionSource(structure: Structure, color: ColorFunction, host: Host): ColorSource {
  let hasWarned = false;
  function colorOf(atom: number): Color {
    const part = structure.parts.findIndex(({ mask }) => mask[atom]);
    try {
      const css = part < 0 ? null : color(structure.atom(structure.atomIndex(part, 0, atom)));
      const parsed = css == null ? NEUTRAL : host.parseColor(`${css}`);
      if (parsed === undefined) throw new Error(`"${css}" is no CSS colour`);
      return parsed;
    } catch (error) {
      if (!hasWarned) host.warn(warningOn('color', 'a function', `${(error as Error)?.message ?? error}.`));
      hasWarned = true;
      return NEUTRAL;
    }
  }
  return { colorOf };
}

/** `undefined` for `auto`, and for a field that no atom has a value in. */
function sourceOf(job: PaintJob, color: string | ColorFunction, host: Host): ColorSource | undefined {
  if (color === 'auto') return undefined;
  if (color === 'potential' || color === 'lipophilicity') return job[color];
  if (typeof color === 'function') return functionSource(job.structure, color, host);
  if (color === 'copy') return copyScheme(job.copyColor, job.copyColors);
  if (color === 'domain' || color === 'radial')
    return (color === 'domain' ? job.domains : job.radial) ?? { colorOf: () => NEUTRAL };
  const scheme = schemeNamed(color);
  if (scheme) return scheme(job.structure.model, job.shared);
  const plain = host.parseColor(color) ?? NEUTRAL;
  return {
    colorOf: () => plain,
    role: color === job.structureColor || color === job.structureCarbonColor ? 'structure' : undefined,
  };
}

const always =
  (source: ColorSource): Chooser =>
  () =>
    source;

/** A residue that the base drawing leaves out inherits the colour that a cartoon would have. */
function inheriting(job: PaintJob, host: Host): Chooser {
  const { inherited = [], structureColor = 'auto', isInk } = job;
  const usual = isInk && inherited.length ? undefined : chooserOf({ ...job, unit: 'segment' }, structureColor, host);
  const { atomResidues, traceAtoms } = job.structure.model;
  const sourceAt = (atom: number) =>
    inherited.map(({ origins }) => origins?.sources[origins.byAtom[atom] - 1]).find(Boolean);
  return (atom) => sourceAt(atom) ?? sourceAt(traceAtoms[atomResidues[atom]]) ?? usual?.(atom);
}

function chooserOf(job: PaintJob, color: string | ColorFunction, host: Host): Chooser {
  if (color === 'inherit') return inheriting(job, host);
  const source = sourceOf(job, color, host);
  if (source && !source.covered) return always(source);
  const usual = auto(
    job.structure.model,
    // Beside a field's colours, those of elements need no key.
    source ? 'segment' : job.unit,
    job.tint,
    job.copyColors && copyScheme(job.copyColor, job.copyColors),
    job.shared,
  );
  return source ? (atom) => (source.covered![atom] ? source : usual(atom)) : usual;
}

/** `undefined` for a fill that sets no colour. */
function fillChooser(job: PaintJob, { color, carbonColor, data }: Fill, host: Host): Chooser | undefined {
  if (data) return always(data(job.unit));
  const chosen = color ? chooserOf(job, color, host) : undefined;
  if (!carbonColor) return chosen;
  const { model } = job.structure;
  const carbon = chooserOf(job, carbonColor, host);
  const other = chosen ?? always({ ...element(model), role: 'aside' });
  return (atom) => (model.elements[atom] === CARBON ? carbon : other)(atom);
}

/** Paints the atoms of the first fill. Later fills override the colours and opacities that they set. */
export function* paintAtoms(job: PaintJob, fills: Fill[], host: Host): Work<Paint> {
  const { structure, highlight, unit } = job;
  const { atomCount, atomResidues, traceAtoms } = structure.model;
  const colors = ownerTable(atomCount, 4);
  const sources: ColorSource[] = [];
  const byAtom = new Uint16Array(atomCount);
  const paint = { colors, hasOpaque: false, hasTranslucent: false, origins: { sources, byAtom, fills } };
  const choosers = fills.map((fill) => fillChooser(job, fill, host));
  if (!job.isInk || job.tint) choosers[0] ??= chooserOf(job, 'auto', host);

  yield* each(atomCount, (atom) => {
    if (!fills[0].mask[atom]) return;
    let choose = choosers[0];
    let opacity = fills[0].opacity ?? 1;
    for (let i = 1; i < fills.length; i++) {
      if (!fills[i].mask[atom]) continue;
      choose = choosers[i] ?? choose;
      opacity = fills[i].opacity ?? opacity;
    }
    const source = choose?.(atom);
    if (source) byAtom[atom] = sources.indexOf(source) + 1 || sources.push(source);
    const color = source ? source.colorOf(atom) || NEAR_BLACK : 0;
    put(colors, atom, color && job.isPale ? (color & ~0xffffff) | blend(color, PALE, PALING) : color, opacity);
    const alpha = colors[4 * atom + 3];
    if (alpha === 255) paint.hasOpaque = true;
    else paint.hasTranslucent = true;
  });

  if (highlight) {
    const isDone = new Uint8Array(atomCount);
    const light = (atom: number) => {
      if (atom < 0 || isDone[atom]++) return;
      put(
        colors,
        atom,
        blend(colorIn(colors, atom) || HIGHLIGHT, HIGHLIGHT, HIGHLIGHT_SHARE),
        colors[4 * atom + 3] / 255,
      );
    };
    yield* each(atomCount, (atom) => {
      if (!highlight[atom]) return;
      light(atom);
      if (unit === 'segment') light(traceAtoms[atomResidues[atom]]);
    });
  }
  return paint;
}
