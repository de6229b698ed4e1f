import { eachCopiedResidue, transformed, type Assembly } from './assembly.js';
import { createGrid } from './grid.js';
import { indicesOf, separation, type Mask, type Model } from './model.js';
import { parseSelection, type Selection } from './selection-parser.js';
import { each, type Work } from './work.js';

/** Past this many atoms in an assembly, `within` measures inside one copy, so as not to spell them all out. */
const MAX_SPELLED_OUT_ATOMS = 3e6;
/** In ångströms; keeps the cells of a tiny radius countable. */
const MIN_CELL_SIZE = 2;
/** Atoms between pauses, in the loops that do next to nothing for each. */
const STRIDE = 2 ** 15;

/** The atoms that a selection chooses among: a model's own, or every copy of them in an assembly. */
interface Space {
  positions: Float32Array;
  /** Equal for the atoms of one residue, which are consecutive. */
  atomResidues: Uint32Array;
  /** The model's atom that each is a copy of. */
  originals?: Uint32Array;
}

/** The model's atoms that are selected, in any copy. */
export function* selectMask(expression: string, model: Model, assembly?: Assembly): Work<Mask> {
  const [selected, originals] = yield* select(expression, model, assembly);
  if (!originals) return selected;
  const mask = new Uint8Array(model.atomCount);
  yield* each(selected.length, (atom) => (mask[originals[atom]] |= selected[atom]), STRIDE);
  return mask;
}

/** The public indices of the selected atoms. */
export function* selectIndices(expression: string, model: Model, assembly?: Assembly): Work<Uint32Array> {
  const [selected, originals] = yield* select(expression, model, assembly);
  if (originals || !assembly) return yield* indicesOf(selected);
  const { residueStarts } = model;
  const copied = new Uint8Array(assembly.atomCount);
  yield* eachCopiedResidue(assembly, (residue, copy) => {
    for (let atom = residueStarts[residue]; atom < residueStarts[residue + 1];) copied[copy++] = selected[atom++];
  });
  return yield* indicesOf(copied);
}

function* select(expression: string, model: Model, assembly?: Assembly): Work<[Mask, Uint32Array?]> {
  const selection = parseSelection(expression);
  // Only a distance can tell one copy from another.
  const spellOut = assembly && assembly.atomCount <= MAX_SPELLED_OUT_ATOMS && /within/i.test(expression);
  const space: Space = spellOut ? yield* spelledOut(model, assembly) : model;
  return [yield* evaluate(selection, model, space), space.originals];
}

function* spelledOut(model: Model, assembly: Assembly): Work<Space> {
  const { residueStarts } = model;
  const positions = new Float32Array(3 * assembly.atomCount);
  const atomResidues = new Uint32Array(assembly.atomCount);
  const originals = new Uint32Array(assembly.atomCount);
  yield* eachCopiedResidue(assembly, (residue, first, matrix) => {
    for (let atom = residueStarts[residue], copy = first; atom < residueStarts[residue + 1]; atom++, copy++) {
      for (let axis = 0; axis < 3; axis++)
        positions[3 * copy + axis] = transformed(matrix, model.positions, atom, axis);
      atomResidues[copy] = first;
      originals[copy] = atom;
    }
  });
  return { positions, atomResidues, originals };
}

function* evaluate(selection: Selection, model: Model, space: Space): Work<Mask> {
  const { atomResidues, originals, positions } = space;
  const count = atomResidues.length;

  if (typeof selection === 'function') {
    const mask = new Uint8Array(count);
    const test = selection(model);
    yield* each(count, (atom) => test(originals ? originals[atom] : atom) && (mask[atom] = 1), STRIDE);
    return mask;
  }

  if ('operands' in selection) {
    const [first, ...others] = selection.operands;
    const mask = yield* evaluate(first, model, space);
    const decisive = +(selection.operator === 'or');
    for (const operand of others) {
      const other = yield* evaluate(operand, model, space);
      yield* each(count, (atom) => other[atom] === decisive && (mask[atom] = decisive), STRIDE);
    }
    return mask;
  }

  const mask = yield* evaluate(selection.operand, model, space);
  if (selection.operator === 'within') {
    const { radius } = selection;
    const targets = yield* indicesOf(yield* evaluate(selection.target, model, space));
    const grid = yield* createGrid(positions, targets, Math.max(radius, MIN_CELL_SIZE), 1);
    // The target that was near one atom is most often near the next as well.
    let hit = -1;
    yield* grid.search(yield* indicesOf(mask), (atom) => {
      if (hit >= 0 && separation(positions, atom, hit) <= radius) return;
      if (grid.near(atom, radius)) hit = grid.found[0];
      else mask[atom] = 0;
    });
  } else if (selection.operator === 'not') {
    yield* each(count, (atom) => (mask[atom] ^= 1), STRIDE);
  } else {
    // A selected atom spreads forwards through its residue, and then backwards.
    const spread = (from: number, to: number) => atomResidues[from] === atomResidues[to] && (mask[to] |= mask[from]);
    yield* each(count - 1, (i) => spread(i, i + 1), STRIDE);
    yield* each(count - 1, (i) => spread(count - 1 - i, count - 2 - i), STRIDE);
  }
  return mask;
}
