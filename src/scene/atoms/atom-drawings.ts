import type { Memo } from '../../base/memo.js';
import { onDemand } from '../../base/on-demand.js';
import type { Work } from '../../base/work.js';
import type { Description } from '../../description/description.js';
import { FIELDS, type FieldName, type SchemeName } from '../../description/keywords.js';
import { hasAutoColor, isCartoon } from '../../description/look.js';
import { multiply, type Matrix } from '../../math/matrix.js';
import { vectorAt } from '../../math/vectors.js';
import type { Mask } from '../../structure/model.js';
import type { Structure } from '../../structure/structure.js';
import { polymerChains } from '../colors/chain.js';
import type { Color } from '../colors/color.js';
import { copyColors } from '../colors/copy.js';
import type { Fill, Unit } from '../colors/fill.js';
import { loadRadial } from '../colors/index.js';
import type { ColorSource } from '../colors/key.js';
import type { Drawing } from '../drawing.js';
import { transformsOf, type SceneMember } from '../members/member.js';
import type { Selector } from '../members/selector.js';
import { paintAtoms, type Paint } from '../paint.js';
import type { Style, StyleJob } from '../shapes/style.js';
import { flattenedPoint } from '../shapes/trace.js';
import { loadCylinders, loadSurface, STYLES } from '../styles/index.js';
import type { Group, Styling } from './group.js';
import { groupsOf } from './groups.js';

/** A crystal's mates are drawn thinner, so that the file's atoms show between them. */
const MATE_RADIUS = '45%';

/** Later structures are set back by up to this many ångströms, and the second by half of it. */
const MAX_SETBACK = 0.6;

const loadFields = () => onDemand('potentials', import('./field-colors.js'));
const loadVertexPaint = () => onDemand('potentials', import('./vertex-paint.js'));

const inherits = ({ carbonColor }: Fill) => carbonColor === 'inherit';

const usesScheme = (looks: Pick<Fill, 'color' | 'carbonColor'>[], scheme: SchemeName) =>
  looks.some(({ color, carbonColor }) => color === scheme || carbonColor === scheme);

/** Whether each copy in an assembly gets a different colour: because a fill says so, or the model has one chain. */
function colorsByCopy({ structure: { model, parts } }: SceneMember, fills: Fill[], unit: Unit): boolean {
  if (parts.length === 1 && parts[0].transforms.length === 1) return false;
  if (usesScheme(fills, 'copy')) return true;
  return unit !== 'atom' && !parts[1]?.areMates && hasAutoColor(fills[0]) && polymerChains(model).length === 1;
}

/** The colour of each copy, part after part. */
function colorsOfCopies({ model, parts }: Structure): Uint32Array {
  const all = parts.flatMap(({ transforms }) => transforms);
  return Uint32Array.from(copyColors(all, vectorAt(model.positions, 3 * Math.floor(model.atomCount / 2))));
}

const shapesOf = (style: Style, job: StyleJob) => style.shapes(job);

function* feetOnCartoon({ entry, structure }: SceneMember, memo: Memo): Work<StyleJob['footOf']> {
  if (entry.look.visualStyle !== 'cylinders') return flattenedPoint;
  return yield* memo.run((yield* memo.loaded(loadCylinders)).feetOf, structure);
}

/** What all the groups of one member are painted with. */
export interface Painting {
  selector: Selector;
  member: SceneMember;
  tint?: Color;
  highlight?: Mask;
  base: Mask;
  motion?: Matrix;
  /** For each group of the base drawing so far, the paint of every copy. */
  basePaints: Paint[][];
}

/** A group's paint for every copy, part after part, and whether the copies of one part can differ in paint. */
export function* paintCopies(
  { selector, member, tint, highlight, base, basePaints }: Painting,
  { whole, isAdded, look }: Group,
  fills: Fill[],
  unit: Unit,
): Work<{ paints: Paint[]; differs: boolean }> {
  const { memo, host } = selector;
  const { structure, domains } = member;
  const isInk = look.shading === 'ink';
  const { color: structureColor, carbonColor: structureCarbonColor } = member.entry.look;
  const colors = colorsByCopy(member, fills, unit) ? memo.call(colorsOfCopies, structure.topology) : undefined;
  const looks = fills.some(inherits) ? [...fills, member.entry.look] : fills;
  const radial = usesScheme(looks, 'radial')
    ? (yield* memo.loaded(loadRadial)).radialOfCopies(structure, memo)
    : undefined;
  const fields: Partial<Record<FieldName, ColorSource[]>> = {};
  for (const name of FIELDS.filter((field) => usesScheme(looks, field))) {
    const job = { structure, base, whole: whole ?? fills[0].mask, isAdded, fills, unit };
    fields[name] = yield* (yield* memo.loaded(loadFields)).fieldSources(name, job, selector);
  }
  // A colour function can depend on where an atom is. Other paints hold for every frame of a topology.
  const isFunction = fills.some((fill) => [fill.color, fill.carbonColor].some((color) => typeof color === 'function'));
  const common = { tint, domains, structureColor, structureCarbonColor, highlight, unit, isInk, copyColors: colors };

  function paintOf(copy: number, isMate?: boolean): Work<Paint> {
    const copyFills = fills.filter(({ copies }, i) => !i || !copies || copies.includes(copy));
    const job = {
      ...common,
      structure: isFunction ? structure : structure.topology,
      shared: member.entry.shared,
      copyColor: colors?.[copy],
      radial: radial?.[copy],
      potential: fields.potential?.[copy],
      lipophilicity: fields.lipophilicity?.[copy],
      // A mate that a mark has singled out keeps its full colour.
      isPale: isMate && !copyFills.some(({ copies }) => copies),
      inherited: copyFills.some(inherits) ? basePaints.map((paints) => paints[copy]) : [],
    };
    return memo.run(paintAtoms, job, copyFills, host);
  }

  const differs = !!(colors || radial || fields.potential) || fills.some((fill) => fill.copies || inherits(fill));
  const paints: Paint[] = [];
  for (const { transforms, areMates } of structure.parts) {
    const first = paints.length;
    for (const copy of transforms.keys())
      paints.push(copy && !differs ? paints[first] : yield* paintOf(first + copy, areMates));
  }
  return { paints, differs };
}

const fillsOf = (
  { provenance, mask, look: { color, carbonColor, opacity }, fills }: Group,
  replaced?: Mask,
): Fill[] => [{ ...provenance, mask, replaced, color, carbonColor, opacity }, ...fills];

const opaqueAmong = (mask: Mask, { colors }: Paint) => mask.map((isIn, atom) => isIn & +(colors[4 * atom + 3] === 255));

/** The atoms that layers draw in a group's place. A colour or a layer can make a sphere translucent, so paint decides. */
function* replacedIn(group: Group, painting: Painting): Work<Mask | undefined> {
  const { hiding, replaced } = group;
  if (!hiding) return replaced;
  const { selector } = painting;
  const { paints } = yield* paintCopies(painting, group, fillsOf(group), 'atom');
  const opaque = selector.memo.call(opaqueAmong, hiding, paints[0]);
  return replaced ? selector.either(replaced, opaque) : opaque;
}

/** A drawing of a group for each part of its member's assembly. */
function* groupDrawings(group: Group, painting: Painting): Work<Drawing[]> {
  const { selector, member, motion } = painting;
  const { memo } = selector;
  const { structure } = member;
  const { look, meetsCartoon } = group;
  const { radius, slices, stacks } = look;
  const style = group.style ?? STYLES[look.visualStyle];
  const { unit } = style;
  const replaced = yield* replacedIn(group, painting);
  const fills = fillsOf(group, replaced);
  const { paints: allPaints, differs } = yield* paintCopies(painting, group, fills, unit);
  if (!group.isAdded) painting.basePaints.push(allPaints);
  if (style === STYLES.none) return [];

  // Among colours that have a meaning, a blue or red end would pass for a marked residue.
  const isPlain = !painting.tint && !group.style && fills.every((fill) => !fill.data && hasAutoColor(fill));
  const marksEnds = isPlain && unit === 'segment' && !isCartoon(look);
  const footOf = meetsCartoon ? yield* feetOnCartoon(member, memo) : undefined;
  const options = { radius, slices, stacks, footOf, marksEnds };

  const surface = unit === 'patch' ? yield* memo.loaded(loadSurface) : undefined;

  const rank = [...new Set(selector.members.map(({ entry }) => entry))].indexOf(member.entry);
  const setback = (MAX_SETBACK * rank) / (rank + 1);

  const drawings: Drawing[] = [];
  let copyCount = 0;
  for (const [part, copies] of structure.parts.entries()) {
    const first = copyCount;
    copyCount += copies.transforms.length;
    const drawnCopies = group.provenance?.copies?.map((copy) => copy - first).filter((copy) => copies.transforms[copy]);
    const drawn = <Item>(items: Item[]) => drawnCopies?.map((copy) => items[copy]) ?? items;
    const transforms = drawn(transformsOf(member, copies)).map((matrix) =>
      motion ? multiply(motion, matrix) : matrix,
    );
    if (!transforms.length) continue;
    const mask = selector.both(replaced ? selector.without(group.mask, replaced) : group.mask, copies.mask);
    const whole = group.whole && selector.both(group.whole, copies.mask);
    const job = { structure, mask, whole, copies: transforms.length, ...options };
    if (copies.areMates && unit === 'segment') job.radius ??= MATE_RADIUS;
    const shapes = yield* memo.run(shapesOf, style, job);
    const paints = drawn(allPaints.slice(first, copyCount));
    const [paint] = paints;
    const cutColor = surface && memo.call(surface.cutColorOf, paint);
    const atoms = { member, part, copies: drawnCopies, mask, unit };
    const drawing = {
      shapes,
      transforms,
      paint,
      copyPaints: differs ? paints : undefined,
      cutColor,
      setback,
      look,
      atoms,
    };
    const isSmooth = surface && paints.some(({ origins }) => origins!.sources.some(({ smooth }) => smooth));
    drawings.push(isSmooth ? yield* (yield* memo.loaded(loadVertexPaint)).withVertexPaint(drawing, memo) : drawing);
  }
  return drawings;
}

/** The drawings of one member, and what they were painted with. */
export function* atomDrawings(
  description: Description,
  selector: Selector,
  index: number,
  styling: Styling,
): Work<{ drawings: Drawing[]; painting: Painting }> {
  const member = selector.members[index];
  const { tint = styling.tint } = member;
  const highlights = description.highlight ? yield* selector.masks(description.highlight, 'highlight') : undefined;
  const painting: Painting = {
    selector,
    member,
    tint,
    highlight: highlights?.[index],
    base: styling.base,
    motion: styling.piece?.motion,
    basePaints: [],
  };
  const drawings: Drawing[] = [];
  for (const group of yield* groupsOf(selector, index, styling))
    drawings.push(...(yield* groupDrawings(group, painting)));
  return { drawings, painting };
}
