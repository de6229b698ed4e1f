import { StructureError } from './error.js';

/** Awaits the `import()` of a part of the viewer that is fetched on first use. `what` names the part for a person. */
export function onDemand<Module>(what: string, imported: Promise<Module>): Promise<Module> {
  return imported.catch((cause: unknown) => {
    const message = `The script for ${what} could not be loaded. Check the connection, and reload the page.`;
    throw new StructureError('network', message, { cause });
  });
}

/** The name of the part, if an error is about one that failed to arrive. */
export const missingPartOf = ({ message }: Error): string | undefined =>
  /The script for (.+) could not/.exec(message)?.[1];
