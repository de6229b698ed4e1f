import { commaList } from '../../base/lists.js';
import type { Warning } from '../../description/values.js';
import type { FileChain, ShownAtoms } from './file-atoms.js';

/** A warning names this many chains. */
const MAX_LISTED = 10;

/**
 * The first chain of each id keeps it. Any other gets the first free one of its `substitutes`, with a warning if that is
 * because of another structure. The copies of an assembly need none.
 */
export function chainIdsOf(
  { models }: ShownAtoms,
  substitutes: (id: string) => Iterable<string>,
  warn: (warning: Warning) => void,
): Map<FileChain, string> {
  const chains = new Set(models.flatMap(({ residues }) => residues.map(({ chain }) => chain)));
  const owners = new Map([...chains].toReversed().map((chain) => [chain.id, chain]));
  const taken = new Set(owners.keys());
  function freeId(id: string): string {
    for (const other of substitutes(id)) if (!taken.has(other)) return other;
    throw new RangeError(`${chains.size} chains are too many for a PDB file. Save it as mmCIF.`);
  }
  const ids = new Map<FileChain, string>();
  const renamed: string[] = [];
  for (const chain of chains) {
    const owner = owners.get(chain.id)!;
    const id = owner === chain ? chain.id : freeId(chain.id);
    ids.set(chain, id);
    taken.add(id);
    if (chain.id && owner.member.entry !== chain.member.entry)
      renamed.push(`${chain.id} of ${chain.member.label} as ${id}`);
  }
  if (renamed.length)
    warn({ message: `The structures have chains of one id, so the file has ${commaList(renamed, MAX_LISTED)}.` });
  return ids;
}
