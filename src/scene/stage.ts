/** The first part of a build: the structures in their places, and the words that selections know. It draws nothing. */
import type { Memo } from '../base/memo.js';
import { missingFeatureOf, onDemand } from '../base/on-demand.js';
import type { Work } from '../base/work.js';
import { hasDomains, type Description } from '../description/description.js';
import type { Id } from '../description/entries.js';
import type { Mark } from '../description/tags.js';
import type { Host } from './host.js';
import { checkNames, gatherMembers } from './members/gather-members.js';
import { Selector } from './members/selector.js';
import type { MarkType, Stage } from './phases.js';
import type { Scene } from './scene.js';

/** What a build is handed besides its description and its files. */
export interface BuildContext<Result> {
  host: Host;
  /** Given the last build's memo, a build redoes only what changed. */
  memo: Memo;
  typeOf(type: Mark['type']): Promise<MarkType<Mark, Result>>;
  /** Whether selections give no warnings, because a structure that they may refer to has not loaded yet. */
  isQuiet?: boolean;
  /** Whether the scene is built ahead of time, so that the memo has to keep the results of the shown scene too. */
  isAhead?: boolean;
}

export const loadAlignment = () => onDemand('superposition', import('./members/align-members.js'));
const loadDomains = () => onDemand('domains', import('./members/domains.js'));
export const hasAlignment = ({ structures }: Description): boolean =>
  structures.some(({ alignTo }) => alignTo !== undefined);

/** Runs the phases of a description's marks, in the order of their tags. A mark that fails skips later phases. */
class Marks<Result> {
  readonly failures = new Map<Id, Error>();

  constructor(
    private readonly marks: Mark[],
    private readonly context: BuildContext<Result>,
  ) {}

  /** What each mark adds in one phase, by its id. */
  *run<Added>(
    phase: (type: MarkType<Mark, Result>, mark: Mark) => Work<Added | undefined> | undefined,
  ): Work<Map<Id, Added>> {
    const { memo, typeOf } = this.context;
    const additions = new Map<Id, Added>();
    for (const mark of this.marks.filter(({ id, isHidden }) => !isHidden && !this.failures.has(id))) {
      try {
        const work = phase(yield* memo.loaded(typeOf, mark.type), mark);
        const added = work && (yield* work);
        if (added) additions.set(mark.id, added);
      } catch (error) {
        // Without its script a mark would be left out of a picture that otherwise looks whole.
        if (missingFeatureOf(error as Error)) throw error;
        this.failures.set(mark.id, error as Error);
      }
    }
    return additions;
  }
}

export function* stageOf<Result>(
  inputs: Pick<Scene, 'description' | 'files'>,
  context: BuildContext<Result>,
): Work<{ stage: Stage & Pick<Scene, 'alignments'>; marks: Marks<Result> }> {
  const { description, files } = inputs;
  const { memo, host, isQuiet } = context;
  const options = { names: description.structures.map(({ name }) => name), memo, host, isQuiet };
  const allMembers = gatherMembers(description, files);
  if (hasAlignment(description)) {
    const { alignMembers } = yield* memo.loaded(loadAlignment);
    yield* alignMembers(new Selector(allMembers, options));
  }
  const members = allMembers.filter(({ entry }) => !entry.isHidden);
  let selector = new Selector(members, options);
  checkNames(selector);
  const { steps, askedStep } = description;
  if (askedStep > (steps.length || 1))
    selector.warnOnce(
      'step',
      `${askedStep}`,
      `the viewer has ${steps.length === 1 ? 'one step' : `${steps.length} steps`}.`,
    );
  if (hasDomains(description)) yield* (yield* memo.loaded(loadDomains)).addDomains(selector);

  const marks = new Marks(description.marks, context);
  yield* marks.run(function* (type, mark) {
    if (type.values) selector = selector.withValues(yield* type.values(mark, { ...inputs, selector }));
  });
  const alignments = new Map(
    allMembers.toReversed().flatMap(({ entry, alignment }) => (alignment ? [[entry.id, alignment]] : [])),
  );
  return { stage: { ...inputs, selector, alignments }, marks };
}
