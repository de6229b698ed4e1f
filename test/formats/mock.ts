// The browser's side of test/support/services.mjs.
import { services } from '../../src/formats/io/download.js';

const ask = async (command) => (await fetch(`/services/${command}`)).json();

/** Points the services at the mock, and forgets earlier requests. */
export async function useMockServices() {
  services.pdbModels = '/services/models/';
  services.pdbFiles = '/services/files/';
  services.alphafold = '/services/alphafold/';
  await ask('reset');
}

/** The requests so far, each with its `path` and its `state`: `open`, `done` or `aborted`. */
export const requests = () => ask('requests');

/** Lets the slow answers finish. */
export const release = () => ask('release');
