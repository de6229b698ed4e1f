/** All that is used of OpenChemLib. The one-file scripts take this from a second script instead: see vite.config.ts. */
import { Molecule } from 'openchemlib';

export const moleculeClass = async (): Promise<typeof Molecule> => Molecule;
