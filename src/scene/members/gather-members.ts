import type { Description } from '../../description/description.js';
import type { Id, StructureEntry } from '../../description/entries.js';
import { fileNameOf, withoutExtension } from '../../description/file-name.js';
import { hasAutoColor } from '../../description/look.js';
import { isKeyword } from '../../structure/selection/words.js';
import { LIGAND_TINTS, POLYMER_TINTS } from '../colors/tints.js';
import { hasPolymer, type LoadedFile } from './loaded-file.js';
import type { SceneMember } from './member.js';
import type { Selector } from './selector.js';

/** The label of each structure. Equal labels are numbered, as `1hpv` and `1hpv (2)`. */
function labelsOf(entries: StructureEntry[], files: Map<Id, LoadedFile>): string[] {
  const stems = entries.map(
    ({ id, name, isNamed, label }) =>
      label || (!isNamed && withoutExtension(fileNameOf(files.get(id)!.origin.source))) || name,
  );
  return stems.map((stem, index) => {
    const earlier = stems.slice(0, index).filter((other) => other === stem).length;
    return earlier && !entries[index].isNamed && !entries[index].label ? `${stem} (${earlier + 1})` : stem;
  });
}

/** A member for each shown model of each loaded structure, hidden or not. */
export function gatherMembers({ structures }: Description, files: Map<Id, LoadedFile>): SceneMember[] {
  const loaded = structures.filter(({ id }) => files.has(id));
  const labels = labelsOf(loaded, files);
  // A lone polymer keeps the colours of its chains; so does the only one that the page has left uncoloured.
  const uncolored = loaded.filter(({ id, look }) => hasAutoColor(look) && hasPolymer(files.get(id)!));
  return loaded.flatMap((entry, index) => {
    const { id, name, rank = structures.indexOf(entry) } = entry;
    const file = files.get(id)!;
    const isSmall = loaded.length > 1 && !hasPolymer(file);
    const tints = isSmall ? LIGAND_TINTS : uncolored.length > 1 && uncolored.includes(entry) ? POLYMER_TINTS : [];
    const tint = entry.shared?.tint ?? tints[rank % tints.length];
    const common = { entry, name, label: labels[index], origin: file.origin, tint };
    return file.structures.map((structure) => ({ ...common, structure }));
  });
}

/** Warns of the names that a selection could not tell from a keyword, or from each other. */
export function checkNames(selector: Selector): void {
  const { names } = selector;
  for (const [index, name] of names.entries()) {
    if (isKeyword(name)) {
      selector.warnOnce('name', name, `this is a keyword of selections. Select it as "structure ${name}".`);
    } else if (names.indexOf(name) < index) {
      selector.warnOnce('name', name, 'another structure has this name, so a selection takes both.');
    }
  }
}
