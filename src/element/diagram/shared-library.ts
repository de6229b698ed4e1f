/** How the second script hands OpenChemLib to a one-file script. They can run in either order. */
import type { MoleculeClass } from '../../layout/diagram/molecule/graph.js';

export const LIBRARY_EVENT = 'protein-shader-diagram';

export const shared = globalThis as { proteinShaderMolecule?: MoleculeClass };
