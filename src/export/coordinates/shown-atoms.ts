/** The atoms that a scene shows, as the residues of a file: where they are shown, with one chain for each copy. */
import { group, rollup } from 'd3-array';
import type { Work } from '../../base/work.js';
import { transformed, type Matrix } from '../../math/matrix.js';
import { basesOf } from '../../scene/atoms/groups.js';
import { heightAt, planeInCopy, type Plane } from '../../scene/cut/plane.js';
import { transformsOf, type SceneMember } from '../../scene/members/member.js';
import type { Scene } from '../../scene/scene.js';
import { elementSymbol } from '../../structure/elements.js';
import { checkLimit } from '../../structure/limits.js';
import { character, LIGAND, LOOP, NUCLEIC, PROTEIN, type Mask, type Model } from '../../structure/model.js';
import { kindOfName } from '../../structure/residue-names.js';
import type { FileAtom, FileBond, FileChain, FileModel, FileResidue, ShownAtoms } from './file-atoms.js';

const MAX_ATOMS = 2_000_000;

interface Copy {
  member: SceneMember;
  matrix: Matrix;
  mask: Mask;
}

/** A style leaves out hydrogens and all conformers but one, which a file of the same residues has. */
function completed({ atomResidues, atomNames, conformer, altLocs }: Model, drawn: Mask, base: Mask): Mask {
  const residues = new Set(atomResidues.filter((_, atom) => drawn[atom]));
  const shown = drawn.map((isDrawn, atom) => +(!!isDrawn || (!!base[atom] && residues.has(atomResidues[atom]))));
  // An alternate location follows the atom of its name that is drawn, or its residue if there is none.
  const keyOf = (atom: number) => `${atomResidues[atom]} ${atomNames[atom]}`;
  const left = new Set(
    [...conformer.keys()].filter((atom) => altLocs[atom] && conformer[atom] && !shown[atom]).map(keyOf),
  );
  const isAlternate = (atom: number) =>
    altLocs[atom] && !conformer[atom] && residues.has(atomResidues[atom]) && !left.has(keyOf(atom));
  return shown.map((isShown, atom) => +!!(isShown || isAlternate(atom)));
}

/** A residue stays whole if any of its atoms is behind the plane. */
function behind(plane: Plane, { atomResidues, positions }: Model, mask: Mask): Mask {
  const kept = new Set(atomResidues.filter((_, atom) => mask[atom] && heightAt(plane, positions, 3 * atom) <= 0));
  return mask.map((isIn, atom) => isIn & +kept.has(atomResidues[atom]));
}

function* copiesOf(scene: Scene): Work<Copy[]> {
  const { members, selector, uncut } = scene;
  const { drawings } = uncut ?? scene;
  const bases = yield* basesOf(selector);
  const copies: Copy[] = [];
  for (const [index, member] of members.entries()) {
    const { model, parts } = member.structure;
    for (const [partIndex, part] of parts.entries()) {
      const drawn = drawings.flatMap(({ atoms }) =>
        atoms?.member === member && atoms.part === partIndex ? atoms : [],
      );
      for (const [copy, matrix] of transformsOf(member, part).entries()) {
        const masks = drawn.filter(({ copies }) => copies?.includes(copy) ?? true).map(({ mask }) => mask);
        const union = part.mask.map((isIn, atom) => isIn & +masks.some((mask) => mask[atom]));
        const left = uncut ? behind(planeInCopy(uncut.plane, matrix), model, union) : union;
        if (left.includes(1)) copies.push({ member, matrix, mask: completed(model, left, bases[index]) });
        yield;
      }
    }
  }
  return copies;
}

/** An SDF file names no atom, and both formats tell a residue's atoms apart by name. */
function nameApart({ atoms }: FileResidue): void {
  if (new Set(atoms.map(({ name, altLoc }) => `${name} ${altLoc}`)).size === atoms.length) return;
  for (const [element, alike] of group(atoms, ({ element }) => element.toUpperCase() || 'X'))
    alike.forEach((atom, index) => (atom.name = `${element}${index + 1}`));
}

function* modelOf(
  { member, matrix, mask }: Copy,
  chainOf: (id: string, isSegment: boolean) => FileChain,
): Work<FileModel> {
  const { structure } = member;
  const { model, parsed } = structure.tables();
  const { names, residueStarts, charges, nextResidues } = model;
  const hasFormalCharges = parsed.listsAllBonds && charges?.every((charge) => !(charge % 1));
  const byIndex = new Map<number, FileAtom>();
  const residues: FileResidue[] = [];
  for (let index = 0, last = -1; index < model.residueCount; index++) {
    const name = names[model.residueNames[index]];
    const residue: FileResidue = {
      name,
      number: model.residueNumbers[index],
      insertionCode: character(model.insertionCodes[index]),
      chain: chainOf(model.chainIds[model.residueChains[index]], !model.chainNames[index]),
      polymer: model.kinds[index] <= NUCLEIC ? model.residueChains[index] : undefined,
      isJoined: nextResidues[last] === index,
      isStandard: model.kinds[index] !== LIGAND && kindOfName(name) !== LIGAND,
      region: model.kinds[index] === PROTEIN ? model.regions[index] : LOOP,
      atoms: [],
    };
    for (let atom = residueStarts[index]; atom < residueStarts[index + 1]; atom++) {
      if (!mask[atom]) continue;
      residue.atoms.push({
        name: names[model.atomNames[atom]],
        element: elementSymbol(model.elements[atom]),
        altLoc: character(model.altLocs[atom]),
        position: [0, 1, 2].map((axis) => transformed(matrix, model.positions, atom, axis)),
        occupancy: model.occupancies[atom],
        bFactor: model.bFactors[atom],
        charge: (hasFormalCharges && charges![atom]) || 0,
        residue,
      });
      byIndex.set(atom, residue.atoms.at(-1)!);
    }
    if (!residue.atoms.length) continue;
    nameApart(residue);
    residues.push(residue);
    last = index;
    yield;
  }

  const { count, atoms, orders } = yield* structure.bonds(mask);
  const bonds = Array.from({ length: count }, (_, bond): FileBond => [
    byIndex.get(atoms[2 * bond])!,
    byIndex.get(atoms[2 * bond + 1])!,
    orders[bond],
  ]);
  return { residues, bonds };
}

/** Whether they are of one file's models that show the same atoms, so that they can be a file's models again. */
function areModels(copies: Copy[]): boolean {
  const byMember = [...group(copies, ({ member }) => member).values()];
  const atomsOf = ({ member, mask }: Copy) => member.structure.model.atomNames.filter((_, atom) => mask[atom]).join();
  const isOneFile = copies.every(({ member }) => member.entry === copies[0].member.entry);
  return isOneFile && (byMember.length === 1 || new Set(byMember.map((parts) => parts.map(atomsOf).join())).size === 1);
}

/** It throws if the scene shows no atom. */
export function* shownAtomsOf(scene: Scene): Work<ShownAtoms> {
  const copies = yield* copiesOf(scene);
  if (!copies.length) throw new Error('There are no coordinates to export: no atom is shown.');
  const atomCount = copies.reduce((sum, { mask }) => mask.reduce((count, isIn) => count + isIn, sum), 0);
  checkLimit(atomCount, MAX_ATOMS, 'atoms in a file of coordinates');
  const members = [...new Set(copies.map(({ member }) => member))];
  const hasModels = areModels(copies);
  const chains = new Map<string, FileChain>();
  const parts: [number, FileModel][] = [];
  const placements = rollup(
    copies,
    (all) => [...new Set(all.map(({ matrix }) => `${matrix}`))],
    ({ member }) => member,
  );
  for (const copy of copies) {
    const index = members.indexOf(copy.member);
    const prefix = `${hasModels ? 0 : index} ${placements.get(copy.member)!.indexOf(`${copy.matrix}`)}`;
    function chainOf(id: string, isSegment: boolean): FileChain {
      const key = `${prefix} ${id}`;
      return chains.get(key) ?? chains.set(key, { id, isSegment, member: copy.member }).get(key)!;
    }
    parts.push([hasModels ? index : 0, yield* modelOf(copy, chainOf)]);
  }
  return {
    title: members[0].structure.title.replace(/[\s\p{Cc}]+/gu, ' ').trim(),
    isPredicted: members.every(({ structure }) => structure.isPredicted),
    models: [...group(parts, ([model]) => model).values()].map((models) => ({
      residues: models.flatMap(([, { residues }]) => residues),
      bonds: models.flatMap(([, { bonds }]) => bonds),
    })),
  };
}
