/** The entry of `protein-shader-diagram.js`. */
import { Molecule } from 'openchemlib';
import { LIBRARY_EVENT, shared } from './shared-library.js';

shared.proteinShaderMolecule = Molecule;
dispatchEvent(new Event(LIBRARY_EVENT));
