import { Memo } from '../base/memo.js';
import { onDemand } from '../base/on-demand.js';
import { awaited, type Work } from '../base/work.js';
import { atomDrawings } from './atoms/atom-drawings.js';
import { addLayers, basesOf } from './atoms/groups.js';
import type { Description, Id, LoadedFile, StructureEntry } from './description.js';
import type { Drawing, Extent, Focus, Occlusion, Scene } from './drawable.js';
import { cloudsOf, extentOf } from './extent.js';
import type { Host } from './host.js';
import { DEPTH_CUES } from './look.js';
import { MARKS } from './marks/index.js';
import type { Draft } from './marks/mark-type.js';
import { checkNames, gatherMembers } from './members/gather-members.js';
import { Selector } from './members/selector.js';
import { occlusionOf } from './occlusion.js';
import { STYLES } from './styles/index.js';

/** Enough atoms to tell which side is the broadest. */
const BULK_ATOMS = 4000;

const loadAlignment = () => onDemand('superposition', import('./members/align-members.js'));
const loadCloseUp = () => onDemand('close-ups', import('./close-up/index.js'));
const hasAlignment = (structures: StructureEntry[]) => structures.some(({ alignTo }) => alignTo !== undefined);

/** Starts to fetch the parts that a description needs, so that they come alongside its files. */
export function prefetchParts({ structures, layers, marks, focusOn }: Description): void {
  const looks = [...structures.map(({ look }) => look), ...layers];
  // A failure is reported when the part is used.
  void Promise.allSettled([
    ...looks.map(({ visualStyle }) => visualStyle && STYLES[visualStyle].prefetch?.()),
    ...marks.map(({ kind }) => MARKS[kind]()),
    hasAlignment(structures) && loadAlignment(),
    focusOn && loadCloseUp(),
  ]);
}

export const hasOcclusion = ({ view, look }: Description): boolean =>
  (view.occlusion ?? DEPTH_CUES[look.shading].occlusion) > 0;

/** Builds each mark, and gives the errors of those that failed. */
function* addMarks(draft: Draft): Work<Map<Id, Error>> {
  const failures = new Map<Id, Error>();
  for (const [kind, load] of Object.entries(MARKS)) {
    for (const mark of draft.description.marks.filter((own) => own.kind === kind && !own.isHidden)) {
      try {
        const type = yield* draft.selector.memo.of([load], () => awaited(load()));
        yield* type.build(mark, draft);
      } catch (error) {
        failures.set(mark.id, error as Error);
      }
    }
  }
  return failures;
}

/** For a key of the memo: which shapes are drawn, and where. */
const keyOf = (drawings: Drawing[]) => drawings.flatMap(({ shapes, atoms }) => [shapes, atoms?.member.matrix]);

const drawnExtent = (drawings: Drawing[], memo: Memo) =>
  memo.of([extentOf, ...keyOf(drawings)], () => extentOf(cloudsOf(drawings)));

function* sceneOcclusion(drawings: Drawing[], extent: Extent, memo: Memo): Work<Occlusion | undefined> {
  // What is translucent, or only a mark, casts no shade.
  const solid = drawings.filter(({ paint, atoms, look }) => paint.hasOpaque && atoms && look.shading !== 'wireframe');
  if (!solid.some(({ shapes }) => shapes.length)) return undefined;
  return yield* memo.of([occlusionOf, ...keyOf(solid)], function* () {
    const clouds = cloudsOf(solid);
    const isMoving = solid.every(
      ({ atoms }) => atoms!.member.structure.modelCount > 1 || atoms!.member.entry.options?.trajectory,
    );
    return yield* occlusionOf(clouds, solid.length < drawings.length ? yield* extentOf(clouds) : extent, isMoving);
  });
}

/** The close-up of `focus-on`, or else of what a mark has asked for. */
function* focusOf(draft: Draft, drawings: Drawing[]): Work<Focus | undefined> {
  const { selector, description } = draft;
  const key = description.focusOn;
  const masks = key ? yield* selector.masks(key, 'focus-on') : undefined;
  const extent = masks && (yield* selector.extent(masks));
  const subject = key ? extent && { key, masks, extent } : draft.subject;
  if (!subject) return undefined;
  const { closeUp } = yield* selector.memo.of([loadCloseUp], () => awaited(loadCloseUp()));
  return yield* closeUp(draft, subject, drawings);
}

/** Builds a scene from a description and what its files hold. With the last build's `memo`, it redoes only what changed. */
export function* buildScene(
  description: Description,
  contents: Map<Id, LoadedFile>,
  host: Host,
  memo = new Memo(),
): Work<Scene> {
  memo.begin();
  const names = description.structures.map(({ name }) => name);
  const all = gatherMembers(description, contents);
  if (hasAlignment(description.structures)) {
    const { alignMembers } = yield* awaited(loadAlignment());
    yield* alignMembers(new Selector(all, names, memo, host));
  }
  const alignments = new Map(
    all.toReversed().flatMap(({ entry, alignment }) => (alignment ? [[entry.id, alignment]] : [])),
  );
  const members = all.filter(({ entry }) => !entry.isHidden);
  const selector = new Selector(members, names, memo, host);
  yield* checkNames(selector);

  const draft: Draft = {
    description,
    selector,
    contents,
    layers: [],
    colorings: [],
    drawings: [],
    captions: [],
    kept: [],
    contactKinds: new Set(),
    results: new Map(),
  };
  const failures = yield* addMarks(draft);
  const bases = yield* basesOf(selector);
  yield* addLayers(draft);
  const drawings: Drawing[] = [];
  for (const [index, base] of bases.entries()) drawings.push(...(yield* atomDrawings(draft, index, base)));
  drawings.push(...draft.drawings);

  const extent = yield* drawnExtent(drawings, memo);
  const foreground = yield* drawnExtent(
    drawings.filter(({ isBackdrop }) => !isBackdrop),
    memo,
  );
  const framed = members.length && foreground.radius ? foreground : extent;
  const bulk = (yield* selector.extent(bases, { maxAtoms: BULK_ATOMS })) ?? extent;
  const occlusion = hasOcclusion(description) ? yield* sceneOcclusion(drawings, extent, memo) : undefined;
  const focus = yield* focusOf(draft, drawings);
  memo.end();

  const { captions, contactKinds, results } = draft;
  const ofMarks = { captions, contactKinds, results, failures };
  return { description, contents, members, alignments, drawings, extent, framed, bulk, occlusion, focus, ...ofMarks };
}
