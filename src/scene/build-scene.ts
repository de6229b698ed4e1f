import type { Memo } from '../base/memo.js';
import { onDemand } from '../base/on-demand.js';
import type { Work } from '../base/work.js';
import { looksOf, withoutModels, type Description } from '../description/description.js';
import type { Id } from '../description/entries.js';
import type { VisualStyle } from '../description/keywords.js';
import type { Mask } from '../structure/model.js';
import { atomDrawings, type Painting } from './atoms/atom-drawings.js';
import type { Defaults, MaskedLayer } from './atoms/group.js';
import { basesOf, maskedLayers } from './atoms/groups.js';
import { cloudsWithoutIons, soluteAmongIons } from './camera/solute.js';
import { upOf } from './camera/up.js';
import { cloudsOf, type Drawing } from './drawing.js';
import { DEPTH_CUES } from './finish.js';
import type { Host } from './host.js';
import type { LoadedFile } from './members/loaded-file.js';
import { referenceFiles } from './members/reference.js';
import type { Selector } from './members/selector.js';
import { occlusionOf, type Occlusion } from './occlusion.js';
import type { AddedLayers, CloseUpTarget, Opening, Stage } from './phases.js';
import type { Scene } from './scene.js';
import { extentOf } from './shapes/extent.js';
import { hasAlignment, loadAlignment, stageOf, type BuildContext } from './stage.js';
import { loadCylinders, loadSurface } from './styles/index.js';

/** Enough atoms to tell which side is the broadest. */
const BULK_ATOMS = 4000;

const loadCloseUps = () => onDemand('close-ups', import('./close-up/index.js'));
const loadCuts = () => onDemand('cuts', import('./cut/index.js'));
const loadBorders = () => onDemand('borders', import('./atoms/borders.js'));
const loadFace = () => onDemand('face', import('./camera/face.js'));
const usesStyle = (description: Description, style: VisualStyle) =>
  looksOf(description).some(({ visualStyle }) => visualStyle === style);

/** Starts to fetch the code that a description needs, so that it downloads alongside the files. */
export function prefetchFeatures(description: Description, typeOf: BuildContext<unknown>['typeOf']): void {
  // A failure is reported when the feature is used.
  void Promise.allSettled([
    usesStyle(description, 'surface') && loadSurface(),
    usesStyle(description, 'cylinders') && loadCylinders(),
    hasAlignment(description) && loadAlignment(),
    (description.focusOn || description.marks.some(({ isCloseUp }) => isCloseUp)) && loadCloseUps(),
    description.cut && loadCuts(),
    description.face && loadFace(),
    ...description.marks.map(({ type }) => typeOf(type)),
  ]);
}

export const hasOcclusion = ({ view, look }: Description): boolean =>
  (view.occlusion ?? DEPTH_CUES[look.shading].occlusion) > 0;

function* sceneOcclusion({ drawings }: Scene, memo: Memo): Work<Occlusion | undefined> {
  // What is translucent, or only a mark, casts no shade.
  const solid = drawings.filter(({ paint, atoms, look }) => paint.hasOpaque && atoms && look.shading !== 'wireframe');
  if (!solid.some(({ shapes }) => shapes.length)) return undefined;
  const clouds = cloudsOf(solid);
  const isMoving = solid.every(
    ({ atoms }) => atoms!.member.structure.modelCount > 1 || atoms!.member.entry.options?.trajectory,
  );
  return yield* memo.run(occlusionOf, clouds, yield* memo.run(extentOf, clouds), isMoving);
}

function* focusTarget(selection: string, selector: Selector, opening?: Opening): Work<CloseUpTarget | undefined> {
  const masks = yield* selector.masks(selection, 'focus-on');
  const extent = masks && (yield* selector.extent(masks));
  return extent && { key: selection, masks, extent: opening ? yield* opening.movedExtent(extent) : extent };
}

const openingIn = (added: AddedLayers[]) => added.find(({ opening }) => opening)?.opening;

/** The drawings of all members. */
function* drawAtoms(
  { description, selector }: Stage,
  bases: Mask[],
  layers: MaskedLayer[],
  added: AddedLayers[],
): Work<{ drawings: Drawing[]; paintings: Painting[] }> {
  const pieces = [];
  const opening = openingIn(added);
  for (const [index, member] of selector.members.entries()) {
    const colorings = added.flatMap((addition) => addition.colorings?.get(member) ?? []);
    const defaults: Defaults = Object.assign({}, ...added.map((addition) => addition.defaults?.get(member)));
    const styling = { ...defaults, base: bases[index], layers, colorings };
    for (const piece of opening?.pieces(styling, index) ?? [styling])
      pieces.push(yield* atomDrawings(description, selector, index, piece));
  }
  return { drawings: pieces.flatMap(({ drawings }) => drawings), paintings: pieces.map(({ painting }) => painting) };
}

type Inputs<Result> = Pick<Scene<Result>, 'description' | 'files' | 'reference'>;

function* assemble<Result>(inputs: Inputs<Result>, context: BuildContext<Result>): Work<Scene<Result>> {
  const { description, files } = inputs;
  const { memo } = context;
  const { stage, marks } = yield* stageOf(inputs, context);
  const { selector } = stage;
  const { members } = selector;
  const layered = [...(yield* marks.run((type, mark) => type.layers?.(mark, stage))).values()];
  const bases = yield* basesOf(selector);
  const layers = [
    ...layered.flatMap((addition) => addition.layers ?? []),
    ...(yield* maskedLayers(description.layers, selector)),
  ];
  const { drawings: atoms, paintings } = yield* drawAtoms(stage, bases, layers, layered);
  const drawnById = yield* marks.run((type, mark) =>
    type.drawings?.(mark, { ...inputs, ...stage, drawings: atoms, paintings }),
  );
  const drawn = [...drawnById.values()];
  if (layers.some(({ border }) => border))
    drawn.push(yield* (yield* memo.loaded(loadBorders)).bordersOf(layers, atoms, selector));
  const drawings = [...atoms, ...drawn.flatMap((addition) => addition.drawings ?? [])];
  const isLoaded = [...description.structures, ...description.marks].every(
    ({ id, source }) => !source || files.has(id),
  );
  if (!drawings.length && isLoaded && usesStyle(description, 'none'))
    selector.warnOnce('visual-style', 'none', 'nothing else is drawn. Add a layer with a style.');

  const { focusOn, face } = description;
  const opening = openingIn(layered);
  const target = focusOn
    ? yield* focusTarget(focusOn, selector, opening)
    : drawn.find((addition) => addition.target)?.target;
  const kept = [...layered, ...drawn].flatMap((addition) => (addition.kept ? [addition.kept] : []));
  const extent = yield* memo.run(extentOf, cloudsOf(drawings));
  const solute = yield* soluteAmongIons(selector, bases);
  const inFront = drawings.filter(({ isBackdrop }) => !isBackdrop);
  const foreground = yield* memo.run(
    extentOf,
    solute ? inFront.flatMap((drawing) => cloudsWithoutIons(drawing, memo)) : cloudsOf(inFront),
  );
  const framed = members.length && foreground.radius ? foreground : extent;
  const isUndrawn = members.every(({ entry }) => entry.look.visualStyle === 'none');
  const bulk =
    inputs.reference?.bulk ??
    (isUndrawn ? framed : (solute ?? (yield* selector.extent(bases, { maxAtoms: BULK_ATOMS })) ?? extent));
  const up = (description.up && (yield* upOf(description.up, selector))) || drawn.find((addition) => addition.up)?.up;
  const side =
    opening?.side ??
    (face ? yield* (yield* memo.loaded(loadFace)).sideFacing(face, selector, { bases, bulk, up }) : undefined);
  return {
    ...inputs,
    ...stage,
    members,
    drawings,
    layers,
    extent,
    framed,
    bulk,
    closeUp: target && (yield* (yield* memo.loaded(loadCloseUps)).closeUpOf(target, drawings, kept, selector)),
    up,
    side,
    keys: drawn.flatMap(({ keys = [] }) => keys),
    notes: drawn.flatMap(({ note }) => note ?? []),
    captions: new Map(
      [...drawnById].map(([id, { captions = [] }]) => [id, opening ? captions.map(opening.movedCaption) : captions]),
    ),
    results: new Map([...drawnById].flatMap(([id, { result }]) => (result ? [[id, result]] : []))),
    failures: marks.failures,
  };
}

const assembleQuietly = <Result>(description: Description, files: Map<Id, LoadedFile>, context: BuildContext<Result>) =>
  assemble({ description, files }, { ...context, isQuiet: true });

/**
 * The scene that automatic views frame, if its models are not those on show. It is not rebuilt when the page steps to
 * another model.
 */
function* referenceOf<Result>(
  description: Description,
  shown: Map<Id, LoadedFile>,
  { host, memo, typeOf }: BuildContext<Result>,
) {
  const files = yield* referenceFiles(description, shown, memo);
  if (!files) return undefined;
  return yield* memo.run(assembleQuietly<Result>, memo.steady(['reference'], withoutModels(description)), files, {
    host,
    memo,
    typeOf,
  });
}

/** A host that is the same object until the page's colours change, so that the memo paints again only then. */
const hostFor = (host: Host, theme?: number) => ({ ...host, theme });

/** Builds a scene from a description and its loaded files. */
export function* buildScene<Result>(
  description: Description,
  loaded: ReadonlyMap<Id, LoadedFile>,
  { host, ...rest }: BuildContext<Result>,
): Work<Scene<Result>> {
  const { memo } = rest;
  const files = new Map(loaded);
  memo.begin();
  const context = { ...rest, host: memo.call(hostFor, host, description.theme) };
  const reference = yield* referenceOf(description, files, context);
  const whole = yield* assemble({ description, files, reference }, context);
  const scene = description.cut ? yield* (yield* memo.loaded(loadCuts)).cutScene(whole) : whole;
  const occlusion = hasOcclusion(description) ? yield* sceneOcclusion(scene, memo) : undefined;
  if (!context.isAhead) memo.end();
  return { ...scene, occlusion };
}
