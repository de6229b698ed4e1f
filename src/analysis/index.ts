export { superpose, type SuperposeOptions } from './superpose.js';
export type { Superposition } from './superposition/superposition.js';
export { findContacts, type Contact, type ContactOptions } from './find-contacts.js';
export type { ContactKind } from './contacts/kind-names.js';
export { scoreChainPairs, type ChainPairScores } from './prediction/chain-pairs.js';
export { measureInterface, type Interface, type InterfaceOptions } from './measure-interface.js';
export { findMembrane, type Membrane, type MembraneOptions } from './find-membrane.js';
export { coulombPotential, type PotentialOptions } from './coulomb-potential.js';
