/** The residues and the ligand's atoms that a reader can point at, and what they stand for in the viewer. */
import { isBackbone, type BoundLigand, type Link, type PartnerAtom } from '../../layout/diagram/subject.js';
import type { DiagramLayout } from '../../layout/diagram/index.js';
import { linkName } from '../../layout/diagram/style.js';
import type { Box } from '../../layout/plane.js';
import { areSeveral, type Hover, type SceneMember } from '../../scene/members/member.js';
import type { Scene } from '../../scene/scene.js';
import { selectionOf } from '../sequence/letters.js';

export interface Target extends Box {
  /** The same from pose to pose. */
  key: string;
  isResidue: boolean;
  /** Its name and its contacts. */
  text: string;
  hover: Hover;
}

function nameOfPartner({ key, residue }: PartnerAtom, { badges }: DiagramLayout): string {
  return residue.kind === 'water' ? `Water ${residue.number}` : badges.find((badge) => badge.key === key)!.text;
}

function nameOfAtoms({ member, formula }: BoundLigand, places: number[]): string {
  const { model } = member.structure;
  const names = places.map((place) => {
    const { index } = formula.atoms[place];
    const name = model.names[model.atomNames[index]];
    // An SDF file names its atoms by their elements alone.
    const isShared = formula.atoms.some(
      (other) => other.index !== index && model.names[model.atomNames[other.index]] === name,
    );
    return isShared ? `${name} ${index + 1}` : name;
  });
  return places.length > 1 ? `ring ${names.join(', ')}` : names[0];
}

/** Such as `Hydrogen bond from N6 to Glu 339, backbone, 2.9 Å`. */
export function sentenceOf(link: Link, ligand: BoundLigand, layout: DiagramLayout): string {
  const { kind, from, to, length } = link;
  const start = Array.isArray(from) ? nameOfAtoms(ligand, from) : nameOfPartner(from, layout);
  const part = isBackbone(to)
    ? 'backbone'
    : ({ protein: 'side chain', nucleic: 'base' } as Record<string, string>)[to.residue.kind];
  const details = [nameOfPartner(to, layout), part, kind !== 'covalent' && `${length.toFixed(1)} Å`];
  return `${linkName(kind)}${kind === 'hydrophobic' ? ' contact' : ''} from ${start} to ${details.filter(Boolean).join(', ')}`;
}

/** The whole residue of the atom with this public index. */
function residueHover(member: SceneMember, index: number): Hover {
  const { structure } = member;
  const { atom, matrix } = structure.originalOf(index);
  const part = structure.parts.findIndex(({ mask, transforms }) => mask[atom] && transforms.includes(matrix));
  const [first, end] = structure.model.residueStarts.subarray(structure.model.atomResidues[atom]);
  return { member, part, copy: structure.parts[part].transforms.indexOf(matrix), first, end };
}

/** The residues clockwise from the top, and then the atoms. */
export function targetsOf(ligand: BoundLigand, layout: DiagramLayout, { members }: Scene): Target[] {
  const textOf = (name: string, links: Link[]) =>
    [name, ...links.map((link) => sentenceOf(link, ligand, layout))].join('\n');
  const angleOf = ({ left, top }: Box) => Math.atan2(layout.width / 2 - left, top - layout.height / 2);
  const memberOf = (id: unknown, like?: SceneMember) =>
    members.find(({ entry, structure }) => entry.id === id && (!like || structure === like.structure))!;
  const residues = layout.badges
    .toSorted((a, b) => angleOf(a) - angleOf(b))
    .map(({ left, top, width, height, key, atom }) => {
      const links = ligand.links.filter(({ from, to }) => to.key === key || (!Array.isArray(from) && from.key === key));
      const hover = residueHover(memberOf(atom.entry), atom.index);
      return {
        left,
        top,
        width,
        height,
        key,
        isResidue: true,
        text: textOf(nameOfPartner(atom, layout), links),
        hover,
      };
    });
  const member = memberOf(ligand.member.entry.id, ligand.member);
  const atoms = ligand.formula.atoms.map(({ index }, place) => {
    const { x, y, radius } = layout.atoms[place];
    const links = ligand.links.filter(({ from }) => Array.isArray(from) && from.includes(place));
    return {
      left: x - radius,
      top: y - radius,
      width: 2 * radius,
      height: 2 * radius,
      key: `${place}`,
      isResidue: false,
      text: textOf(nameOfAtoms(ligand, [place]), links),
      hover: { member, part: ligand.part, copy: 0, first: index, end: index + 1 },
    };
  });
  return [...residues, ...atoms];
}

export function selectionOfTarget({ hover: { member, first }, isResidue }: Target, { members }: Scene): string {
  const { structure, name } = member;
  const selection = isResidue ? selectionOf([structure.model.atomResidues[first]], structure) : `index ${first + 1}`;
  return areSeveral(members) ? `structure ${/^[\w-]+$/.test(name) ? name : `"${name}"`} and ${selection}` : selection;
}
