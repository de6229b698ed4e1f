/** Takes the place of `layout/diagram/molecule/openchemlib.ts` in the one-file scripts. */
import { StructureError } from '../../base/error.js';
import type { MoleculeClass } from '../../layout/diagram/molecule/graph.js';
import { LIBRARY_EVENT, shared } from './shared-library.js';

const MISSING =
  'A diagram needs a second script. Add <script src="protein-shader-diagram.js"></script>, from the package\'s dist/.';

export async function moleculeClass(): Promise<MoleculeClass> {
  await shared.proteinShaderDiagramScript;
  // Until the page has loaded, the script may still be on its way.
  if (!shared.proteinShaderMolecule && document.readyState !== 'complete')
    await new Promise((resolve) =>
      ['load', LIBRARY_EVENT].forEach((type) => addEventListener(type, resolve, { once: true })),
    );
  if (!shared.proteinShaderMolecule) throw new StructureError('not-found', MISSING);
  return shared.proteinShaderMolecule;
}
