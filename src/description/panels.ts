/** What `<protein-panels>` means for the tags inside it, on a page and in Node. */
import { StructureError } from '../base/error.js';
import { idOf } from '../base/memo.js';
import { VIEWER_ATTRIBUTES } from './attributes.js';
import { describe, overlaid, type ChildTag, type ViewerTag } from './describe.js';
import type { Description } from './description.js';
import type { FileSource, Id, SharedColors } from './entries.js';
import { FOLLOWER_TAGS } from './tags.js';
import { suggestion, valuesIn, warningOn, type Warning } from './values.js';

export const MAX_PANELS = 100;
const ALPHABET = 'abcdefghijklmnopqrstuvwxyz';

export const isPanelName = (name: string): boolean => name === 'protein-shader' || Object.hasOwn(FOLLOWER_TAGS, name);

export function checkPanelCount(count: number): void {
  if (!count) throw new StructureError('not-found', '<protein-panels> has no panel. Put a <protein-shader> inside it.');
  if (count > MAX_PANELS)
    throw new StructureError('too-large', `<protein-panels> has at most ${MAX_PANELS} panels, not ${count}.`);
}

export const nestedPanel = (name: string): Warning => ({
  message: `<${name}> is not drawn, since a panel goes directly inside <protein-panels>. In HTML, each tag needs an end tag.`,
});

export const SECOND_LEGEND: Warning = {
  message:
    'A second <protein-legend> is not drawn, since panels share one. To give a viewer its own, put it inside that.',
};

/** After z come aa, ab and so on. */
export function letterAt(index: number, letters: 'a' | 'A' | 'none'): string {
  if (letters === 'none') return '';
  const letter = (ALPHABET[Math.floor(index / ALPHABET.length) - 1] ?? '') + ALPHABET[index % ALPHABET.length];
  return letters === 'A' ? letter.toUpperCase() : letter;
}

/** A panel without a letter is named by its number. */
export const aboutPanel = (letter: string, index: number, message: string): string =>
  `Panel ${letter || index + 1}: ${message}`;

/** The same error, with the panel's name before its message. */
export function errorInPanel(letter: string, index: number, error: Error): Error {
  const message = aboutPanel(letter, index, error.message);
  const options = { cause: error };
  return error instanceof StructureError
    ? new StructureError(error.code, message, options)
    : new Error(message, options);
}

/** A viewer's tag laid over the sheet's. A trajectory and a confidence belong to their structure, and come only with it. */
export function withDefaults(sheet: ViewerTag, viewer: ViewerTag, children: ChildTag[]): ViewerTag {
  const hasCloseUp = describe(viewer, children).marks.some(({ isCloseUp, isHidden }) => isCloseUp && !isHidden);
  const isSet = ([, value]: [string, unknown]) => value !== undefined;
  const { values } = overlaid(
    { ...sheet, values: valuesIn(VIEWER_ATTRIBUTES, sheet.values) },
    valuesIn(VIEWER_ATTRIBUTES, viewer.values),
    hasCloseUp,
  );
  if (viewer.source) return { ...viewer, values };
  const options = { ...sheet.options, ...Object.fromEntries(Object.entries(viewer.options ?? {}).filter(isSet)) };
  return { ...viewer, values, source: sheet.source, options };
}

/** A description whose entries have the colours that they share with other panels. */
export function withSharedColors(description: Description, byEntry: Record<Id, SharedColors | undefined>): Description {
  return {
    ...description,
    structures: description.structures.map((entry) => ({ ...entry, shared: byEntry[entry.id] })),
    marks: description.marks.map((entry) => ({ ...entry, shared: byEntry[entry.id] })),
  };
}

/** Equal for two sources that name one file. */
export const fileKeyOf = ({ address, data }: FileSource = {}): string =>
  address ? JSON.stringify(address) : typeof data === 'object' ? `#${idOf(data)}` : `:${data}`;

/** The panel that an inset marks. `ids` has the `id` of each viewer, and nothing for any other panel. */
export function insetParent(
  insetOf: string | undefined,
  index: number,
  ids: (string | undefined)[],
  warn: (warning: Warning) => void,
): number | undefined {
  if (insetOf === undefined) return undefined;
  const parent = ids.findIndex((id, other) => id === insetOf && other !== index);
  if (parent >= 0) return parent;
  const others = ids.filter((id, other): id is string => !!id && other !== index);
  warn(warningOn('inset-of', insetOf, `no other viewer among the panels has this id.${suggestion(insetOf, others)}`));
  return undefined;
}

export const spanWarning = (span: number, columns: number): Warning =>
  warningOn('span', `${span}`, `the figure has columns="${columns}".`);
