import { inSlices, type Work } from '../base/work.js';
import { selectIndicesOf } from '../structure/selection/members.js';
import type { Residue, Structure } from '../structure/structure.js';
import { checkStructure } from '../structure/check-structure.js';
import { buriedAreas } from './complexes/accessible-area.js';
import { gatherSelected, rowsOf, type Gathered } from './complexes/gather.js';

export interface InterfaceOptions {
  /** Selections of the two sides, which share no atom. */
  from: string;
  to: string;
  signal?: AbortSignal;
}

export interface Interface {
  /** The area that the two sides hide from water, both together, in Å². */
  buriedArea: number;
  /** The residues of each side that lose some of their area. */
  from: Residue[];
  to: Residue[];
}

/** Measures the area that two selections bury between them. */
export async function measureInterface(structure: Structure, options: InterfaceOptions): Promise<Interface> {
  checkStructure(structure, 'The first argument');
  if (!options?.from || !options.to) throw new TypeError('An interface needs the selections "from" and "to".');
  return inSlices(measure(structure, options), options.signal);
}

function* measure(structure: Structure, { from, to }: InterfaceOptions): Work<Interface> {
  const members = [{ name: '', structure }];
  // Each selection is tried by itself first, so that a mistake is reported at its position in the caller's text.
  const chosen = [yield* selectIndicesOf(from, members), yield* selectIndicesOf(to, members)];
  const gathered = yield* gatherSelected(structure, `(${from}) or (${to})`);
  const sides = chosen.map((indices) => rowsOf(gathered, indices));
  const empty = sides.findIndex(({ length }) => !length);
  if (empty >= 0) throw new RangeError(`"${[from, to][empty]}" matches no atom but hydrogens and water.`);
  if (sides[0].length + sides[1].length > gathered.atoms.length)
    throw new RangeError(`"${from}" and "${to}" share atoms, so they have no interface.`);
  return interfaceOf([structure], gathered, sides, yield* buriedAreas(gathered, sides));
}

/**
 * Sums up the areas that the atoms of two sides have lost.
 * @internal
 */
export function interfaceOf(
  structures: Structure[],
  gathered: Gathered,
  sides: Uint32Array[],
  losses: Float32Array,
): Interface {
  const { members, residues } = gathered;
  const [from, to] = sides.map((side) => {
    const buried = new Map(
      [...side.filter((row) => losses[row] > 0)].map((row) => [`${members[row]} ${residues[row]}`, row]),
    );
    return [...buried.values()].map((row) => structures[members[row]].residue(residues[row]));
  });
  return { buriedArea: losses.reduce((sum, loss) => sum + loss, 0), from, to };
}
