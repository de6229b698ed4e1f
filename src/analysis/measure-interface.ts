import { inSlices, type Work } from '../base/work.js';
import type { Residue, Structure } from '../structure/structure.js';
import { checkStructure } from './check-structure.js';
import { accessibleAreas } from './complexes/accessible-area.js';
import { gatherHeavyAtoms } from './complexes/gather.js';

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
  const sides = [yield* gatherHeavyAtoms(structure, from), yield* gatherHeavyAtoms(structure, to)];
  const empty = sides.findIndex(({ atoms }) => !atoms.length);
  if (empty >= 0) throw new RangeError(`"${[from, to][empty]}" matches no atom but hydrogens.`);
  const shared = yield* gatherHeavyAtoms(structure, `(${from}) and (${to})`);
  if (shared.atoms.length) throw new RangeError(`"${from}" and "${to}" share atoms, so they have no interface.`);

  const positions = new Float32Array(sides[0].positions.length + sides[1].positions.length);
  positions.set(sides[0].positions);
  positions.set(sides[1].positions, sides[0].positions.length);
  const together = yield* accessibleAreas(structure.model, { atoms: sides.flatMap(({ atoms }) => atoms), positions });
  let [buriedArea, next] = [0, 0];
  const buried: Residue[][] = [];
  for (const side of sides) {
    const alone = yield* accessibleAreas(structure.model, side);
    const losses = alone.map((area) => area - together[next++]);
    buriedArea = losses.reduce((sum, loss) => sum + loss, buriedArea);
    const residues = new Set(side.residues.filter((_, i) => losses[i] > 0));
    buried.push([...residues].map((residue) => structure.residue(residue)));
  }
  return { buriedArea, from: buried[0], to: buried[1] };
}
