import fc from 'fast-check';
import { StructureError } from '../../src/formats/index.js';

/** Claims that `use` of a file that is cut anywhere, or has any bytes changed, ends well or in a `StructureError`. */
export function expectSoundWhenDamaged(bytes: Uint8Array, use: (bytes: Uint8Array) => Promise<unknown>) {
  const anywhere = fc.nat(bytes.length - 1);
  const place = fc.oneof(anywhere, fc.nat(Math.min(bytes.length - 1, 220)));
  const cut = anywhere.map((length) => bytes.slice(0, length));
  const changed = fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 3 }).map((changes) => {
    const copy = bytes.slice();
    for (const [at, value] of changes) copy[at] = value;
    return copy;
  });
  const property = fc.asyncProperty(fc.oneof(cut, changed, changed), async (damaged) => {
    await use(damaged).catch((error) => {
      if (!(error instanceof StructureError)) throw error;
    });
  });
  return fc.assert(property, { seed: 2007, numRuns: 250 });
}
