import type { Side } from '../../analysis/superposition/side.js';
import { findSuperposition, type Superposition } from '../../analysis/superposition/superposition.js';
import { attempt, type Work } from '../../base/work.js';
import { selectIndicesOf } from '../../structure/selection/members.js';
import type { SceneMember } from './member.js';
import type { Selector } from './selector.js';

/** A member, with the atoms to fit on. */
interface Target {
  member: SceneMember;
  atoms?: Uint32Array;
}

const isAligned = ({ entry }: SceneMember) => entry.alignTo !== undefined;

/** What a member's `align-to` means: atoms of structures that stay in place if it has any, else of the others. */
function* targetsOf({ members, names, memo }: Selector, { entry }: SceneMember): Work<Target[]> {
  const firstModels = members.filter((member, i) => member.entry !== members[i - 1]?.entry);
  const others = firstModels.filter((member) => member.entry !== entry);
  if (!others.length) throw new Error('there is no other structure to align to.');
  const { alignTo } = entry;
  if (!alignTo) return firstModels[0].entry === entry ? [] : [{ member: firstModels[0] }];

  const unmoved = others.map(({ name, structure }) => ({ name, structure }));
  const atoms = yield* memo.of([targetsOf, alignTo, ...names, ...unmoved.flatMap(Object.values)], () =>
    selectIndicesOf(alignTo, unmoved, { structures: names }),
  );
  const targets = others.map((member, i) => ({ member, atoms: atoms[i] })).filter((target) => target.atoms.length);
  if (!targets.length) throw new Error('the selection matches no atom of the other structures.');
  const fixed = targets.filter(({ member }) => !isAligned(member));
  return fixed.length ? fixed : targets;
}

function* superposition({ name, structure, entry }: SceneMember, targets: Target[]): Work<Superposition> {
  const [atoms] = entry.alignOn ? yield* selectIndicesOf(entry.alignOn, [{ name, structure }]) : [];
  const sides = targets.map(({ member: { structure, matrix }, atoms }): Side => ({ structure, matrix, atoms }));
  return yield* findSuperposition({ structure, atoms }, sides);
}

/** Gives each member that has `align-to` its `alignment` and `matrix`. One that cannot be aligned warns, and stays. */
export function* alignMembers(selector: Selector): Work<void> {
  const { members, memo } = selector;
  const warn = ({ entry, label }: SceneMember, cause: string) =>
    selector.warnOnce('align-to', entry.alignTo!, `${label} stays where it is: ${cause}`);
  const waiting = new Map<SceneMember, Target[]>();
  for (const member of members.filter(isAligned)) {
    const targets = yield* attempt(targetsOf(selector, member));
    if (targets instanceof Error) yield* warn(member, targets.message);
    else if (targets.length) waiting.set(member, targets);
  }

  // A member is aligned after its targets are. Those that never get their turn wait for each other.
  const nextInTurn = () => [...waiting].find(([, targets]) => !targets.some(({ member }) => waiting.has(member)));
  for (let next = nextInTurn(); next; next = nextInTurn()) {
    const [member, targets] = next;
    const { structure, entry } = member;
    waiting.delete(member);
    const placed = targets.flatMap((target) => [target.member.structure, target.member.matrix]);
    const result = yield* memo.of([superposition, structure, entry.alignTo, entry.alignOn, ...placed], () =>
      attempt(superposition(member, targets)),
    );
    if (result instanceof Error) yield* warn(member, result.message);
    else Object.assign(member, { alignment: result, matrix: result.matrix });
  }
  for (const member of waiting.keys()) yield* warn(member, 'the structures are aligned to each other in a cycle.');
}
