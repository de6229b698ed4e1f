export { superpose, type SuperposeOptions } from './superpose.js';
export type { Superposition } from './superposition/superposition.js';
