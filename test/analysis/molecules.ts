// Small molecules of ideal shape, in the plane z = 0, for the tests of bond orders and contacts.
import { benzene, changed, hetatm } from '../fixtures/molecules.mjs';

/** The point at a distance from another, in a direction in degrees from the x axis. */
export const step = ([x, y, z], length, degrees) => [
  x + length * Math.cos((degrees * Math.PI) / 180),
  y + length * Math.sin((degrees * Math.PI) / 180),
  z,
];

export const ORIGIN = [0, 0, 0];

/** A ligand, from a name and a position for each atom. A name is its element's symbol and any digits. */
export const ligand = (positions) =>
  Object.entries(positions).map(([name, at]) => hetatm(name, 'LIG', at, { element: name.replace(/\d+$/, '') }));

/** A regular ring about the origin, with its first atom on the x axis. */
export function ring(elements, side) {
  const radius = side / 2 / Math.sin(Math.PI / elements.length);
  const corners = [...elements].map((element, i) => [
    element + (i + 1),
    step(ORIGIN, radius, (360 * i) / elements.length),
  ]);
  return ligand(Object.fromEntries(corners));
}

/** Benzene with more atoms. Its first carbon is at x = 1.39. */
export const phenyl = (positions) => [...changed(benzene(), { residue: 'LIG' }), ...ligand(positions)];

/** A flat carbon at the origin, with a methyl behind it and two atoms that point along x. */
export const fork = (first, firstLength, second, secondLength) =>
  ligand({
    C1: ORIGIN,
    C2: [-1.5, 0, 0],
    [first]: step(ORIGIN, firstLength, 60),
    [second]: step(ORIGIN, secondLength, -60),
  });

export const acetate = () => fork('O1', 1.24, 'O2', 1.26);
export const acetamidine = () => fork('N1', 1.31, 'N2', 1.33);

/** These have the named atom at the origin, and the rest towards negative x. */
export const methanol = () => ligand({ O: ORIGIN, C: [-1.43, 0, 0] });
export const methylamine = () => ligand({ N: ORIGIN, C: [-1.48, 0, 0] });
export const formaldehyde = () => ligand({ O: ORIGIN, C: [-1.21, 0, 0] });
export const ethane = () => ligand({ C1: ORIGIN, C2: [-1.53, 0, 0] });
