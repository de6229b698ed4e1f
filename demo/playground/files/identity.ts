import type { MapKind } from '../../../src/formats/map/volume.js';
import { modelKeyOf } from '../../../src/formats/prediction/pairing.js';
import type { Structure } from '../../viewer.js';

/** What a user's file holds. */
export type Identity = (
  | { content: 'polymer' | 'molecule'; structure: Structure }
  | { content: 'trajectory' }
  | { content: 'confidence'; hasErrors: boolean }
  | { content: 'map'; kind: MapKind; hasAtoms: boolean; isResolution: boolean }
  /** `column` is given where the tag would choose one without values. */
  | { content: 'table'; valueColumns: string[]; column?: string }
) & {
  /** Throws or rejects with the cause, if the file seems not to be about this structure. */
  check(structure: Structure): unknown;
};

/** Of the files that have been read. */
export const identities = new WeakMap<File, Identity>();

/** The name of the file that each of the user's structures was read from. */
export const fileNames = new WeakMap<Structure, string>();

export const contentOf = (file?: File) => file && identities.get(file)?.content;

export function structureOf(file?: File): Structure | undefined {
  const identity = file && identities.get(file);
  return identity && 'structure' in identity ? identity.structure : undefined;
}

/** A topology has no positions, and so can be shown only as the viewer's own structure, with a trajectory. */
export const isTopology = (file?: File) => !!structureOf(file)?.tables().parsed.isTopology;

export function isOfCrystal(file?: File): boolean {
  const identity = file && identities.get(file);
  return identity?.content === 'map' && (identity.kind === 'crystal' || identity.kind === 'difference');
}

export function hasErrors(file: File): boolean {
  const identity = identities.get(file);
  return identity?.content === 'confidence' && identity.hasErrors;
}

/** Whether a file of errors or scores is named after this model's file. */
export const isConfidenceOf = (file: File, model?: File) =>
  contentOf(file) === 'confidence' && !!structureOf(model) && modelKeyOf(file.name) === modelKeyOf(model!.name);

/** A table, a map, a molecule or scores may belong to a structure although the check fails. Any other file would not load. */
export const canBeForced = (file: File) =>
  !isTopology(file) && !hasErrors(file) && ['table', 'map', 'molecule', 'confidence'].includes(contentOf(file)!);
