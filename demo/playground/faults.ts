/** The viewer's warnings. The viewer gives each once, so they are kept here for as long as their cause remains. */
import type { ProteinShaderEventDetails } from '../../src/element/events.js';
import { isSame } from '../../src/base/same.js';
import { allTags, sourceOf, tagWithKey, textOf, type Tag } from './figure/figure.js';
import { present } from './figure/history.js';
import { elementOf, picture, viewer } from './live.js';

interface Fault {
  message: string;
  /** The key of the tag that the warning is about, and the attribute if it is about one. */
  key: string;
  attribute?: string;
  /** Whether the cause is still in the figure. */
  persists(): boolean;
}

let faults: Fault[] = [];

function matchesAtoms(selection: string): boolean {
  try {
    return viewer.atoms(`first (${selection})`).length > 0;
  } catch {
    return false;
  }
}

/** The fault ends when the value changes, or when a selection that matched nothing finds its atoms in another file. */
function faultInField({ key }: Tag, attribute: string, value: string) {
  const textNow = () => tagWithKey(present(), key)?.attributes[attribute];
  const [text, source, wasMatched] = [textNow(), sourceOf(present()), matchesAtoms(value)];
  const persists = () => textNow() === text && sourceOf(present()) === source && matchesAtoms(value) === wasMatched;
  return { key, attribute, persists };
}

/** The fault ends when the tag changes. For the viewer, that is when it shows another structure. */
function faultInTag({ key }: Tag) {
  const stateNow = () => [sourceOf(present()), key !== present().viewer.key && tagWithKey(present(), key)?.attributes];
  const state = stateNow();
  return { key, persists: () => isSame(stateNow(), state) };
}

export function noteWarning(
  { message, attribute, value }: ProteinShaderEventDetails['warning'],
  target: unknown,
): void {
  const tags = allTags(present());
  const sender = target === picture() ? present().viewer : tags.find((tag) => elementOf(tag) === target);
  if (!sender) return;
  // The viewer reports the warnings of all its tags' selections, and may quote one place of several.
  const candidates = sender.name === 'protein-shader' ? tags : [sender];
  const quotes = (text: string | null) =>
    [text, ...(text?.split(',') ?? [])].some((part) => part?.trim() === value!.trim());
  const inFields = attribute && value ? candidates.filter((tag) => quotes(textOf(tag, attribute))) : [];
  const found = inFields.length ? inFields.map((tag) => faultInField(tag, attribute!, value!)) : [faultInTag(sender)];
  faults = [...faults.filter((old) => old.message !== message), ...found.map((fault) => ({ ...fault, message }))];
}

/** Drops the faults whose cause has gone. */
export function reviewFaults(): void {
  faults = faults.filter((fault) => fault.persists());
}

export const faultsOf = (tag?: Tag) => faults.filter(({ key }) => !tag || key === tag.key);
