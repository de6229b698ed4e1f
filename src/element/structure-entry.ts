import type { FileOptions, LoadedFile, StructureEntry } from '../scene/description.js';
import { DEFAULT_LOOK, type Look } from '../scene/look.js';
import type { Structure } from '../structure/structure.js';
import { LOOK_KINDS, type StructureValues } from './attributes.js';
import type { FileChoice } from './file-choice.js';

/** Matches an inline structure file. */
export const STRUCTURE_SCRIPT = 'script[type^="chemical/" i]';

export function optionsOf(values: Partial<StructureValues>, { overrides, trajectory }: FileChoice): FileOptions {
  const { format, model, assembly, secondaryStructure, fit } = values;
  return { format, model, assembly, secondaryStructure, fit, ...overrides, trajectory };
}

/** What the attributes of a tag that shows a structure say of it. */
export function structureEntry(
  values: Partial<StructureValues>,
  file: FileChoice,
  inherited: Partial<Look> = {},
): Omit<StructureEntry, 'id' | 'name'> {
  const { select, hide, play, loading } = values;
  const own = Object.fromEntries(Object.entries(values).filter(([name]) => name in LOOK_KINDS));
  const look = { ...DEFAULT_LOOK, ...inherited, ...own };
  return {
    source: file.source,
    options: optionsOf(values, file),
    isLazy: loading !== 'eager',
    select,
    hide,
    play,
    look,
  };
}

/** The result of a call of `load`. A failure is shown in the box, so a page need not wait for it. */
export function loadedStructure(content: Promise<LoadedFile>): Promise<Structure> {
  const structure = content.then(({ structures }) => structures[0]);
  structure.catch(() => {});
  return structure;
}
