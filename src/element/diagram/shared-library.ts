/** How the second script hands OpenChemLib to a one-file script. They can run in either order. */
import type { MoleculeClass } from '../../layout/diagram/molecule/graph.js';

export const LIBRARY_EVENT = 'protein-shader-diagram';

export const shared = globalThis as {
  proteinShaderMolecule?: MoleculeClass;
  /** In a notebook: settles once the second script has run. */
  proteinShaderDiagramScript?: Promise<unknown>;
};
