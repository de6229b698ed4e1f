import { append } from '../../base/lookups.js';
import { transform } from '../../math/matrix.js';
import type { Vec3d } from '../../math/vec3d.js';
import { distance, vectorAt } from '../../math/vectors.js';
import { transformsOf, type SceneMember } from '../../scene/members/member.js';
import type { Extent } from '../../scene/shapes/extent.js';
import type { Mask } from '../../structure/model.js';
import type { Residue } from '../../structure/structure.js';

/** A residue in one copy, with where its drawn atoms are shown. */
export interface SiteResidue {
  residue: Residue;
  points: Vec3d[];
}

/** The residues that have atoms in a mask, in those copies in which they come within `reach` of the ligand. */
export function residuesNear(
  member: SceneMember,
  mask: Mask,
  ligand: Extent,
  reach: number,
): (SiteResidue & { atoms: number[] })[] {
  const { structure } = member;
  const { atomResidues, positions } = structure.model;
  const drawn = new Map<number, number[]>();
  mask.forEach((isIn, atom) => {
    if (isIn) append(drawn, atomResidues[atom], atom);
  });
  return structure.parts.flatMap((part, index) =>
    transformsOf(member, part).flatMap((matrix, copy) =>
      [...drawn.values()].flatMap((atoms) => {
        const points = atoms.map((atom) => transform(matrix, vectorAt(positions, 3 * atom)));
        const isNear =
          part.mask[atoms[0]] && points.some((point) => distance(point, ligand.center) < ligand.radius + reach);
        return isNear
          ? { residue: structure.atom(structure.atomIndex(index, copy, atoms[0])).residue, points, atoms }
          : [];
      }),
    ),
  );
}
