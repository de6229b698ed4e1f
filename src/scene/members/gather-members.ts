import type { Work } from '../../base/work.js';
import { isKeyword } from '../../structure/selection/words.js';
import { polymerChains } from '../colors/chain.js';
import { LIGAND_TINTS, POLYMER_TINTS } from '../colors/tints.js';
import type { Description, Id, LoadedFile } from '../description.js';
import type { SceneMember } from './member.js';
import type { Selector } from './selector.js';

/** A member for each model on show of each structure that has come, hidden or not. */
export function gatherMembers({ structures }: Description, contents: Map<Id, LoadedFile>): SceneMember[] {
  const arrived = structures.filter(({ id }) => contents.has(id));
  const hasPolymer = (id: Id) => polymerChains(contents.get(id)!.structures[0].model).length > 0;
  // A lone polymer keeps the colours of its chains; so does the only one that the page has left uncoloured.
  const uncolored = arrived.filter(({ id, look }) => (look.color ?? 'auto') === 'auto' && hasPolymer(id));
  return arrived.flatMap((entry) => {
    const { id, name, rank = structures.indexOf(entry) } = entry;
    const { structures: models, subject } = contents.get(id)!;
    const isSmall = arrived.length > 1 && !hasPolymer(id);
    const tints = isSmall ? LIGAND_TINTS : uncolored.length > 1 && uncolored.includes(entry) ? POLYMER_TINTS : [];
    return models.map((structure) => ({ entry, name, structure, subject, tint: tints[rank % tints.length] }));
  });
}

/** Warns of the names that a selection could not tell from a keyword, or from each other. */
export function* checkNames(selector: Selector): Work<void> {
  const { names } = selector;
  for (const [index, name] of names.entries()) {
    if (isKeyword(name)) {
      yield* selector.warnOnce('name', name, `this is a keyword of selections. Select it as "structure ${name}".`);
    } else if (names.indexOf(name) < index) {
      yield* selector.warnOnce('name', name, 'another structure has this name, so a selection takes both.');
    }
  }
}
