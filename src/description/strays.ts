/** Warnings about markup that would otherwise be ignored. */
import { nearestWord } from '../base/nearest-word.js';
import { CHILD_TAGS, FOLLOWER_TAGS, isChildName, rowOf, TAGS, type ChildName, type TagName } from './tags.js';
import { byAttribute, warningOn, type Warning } from './values.js';

/** HTML's global attributes that are near one of ours, and the prefixes and signs of frameworks' attributes. */
const FOREIGN = /^(hidden|style|id|is|key|ref|slot|part|role|lang|dir|data|(on|_|ng|(data|aria|[vx]|hx)-).*)$|[^\w-]/;
/** A longer name is no slip of the pen. */
const MAX_NAME = 60;

const attributesOf = (name: TagName) => [...byAttribute(rowOf(name).attributes).keys()];

/** About an attribute that is misspelt, or that only other tags take. Any other may be the page's, and gets none. */
export function strayAttribute(tag: TagName, attribute: string, value: string, isPanel = false): Warning | undefined {
  if (attribute.length > MAX_NAME || FOREIGN.test(attribute)) return undefined;
  const known = attributesOf(tag);
  if (known.includes(attribute)) {
    const needsPanel = !isPanel && /^(caption|span|inset-of)$/.test(attribute);
    return needsPanel ? warningOn(attribute, value, 'it is for a panel of <protein-panels>.') : undefined;
  }
  const owner = (Object.keys(TAGS) as TagName[]).find((other) => attributesOf(other).includes(attribute));
  const nearest = nearestWord(attribute, known);
  const advice = nearest ? `Did you mean ${nearest}?` : owner && `It belongs to <${owner}>.`;
  return advice ? warningOn(attribute, value, `<${tag}> has no such attribute. ${advice}`) : undefined;
}

/** Whether a child means something inside another. */
const nests = (name: ChildName, parent: string) =>
  parent === 'protein-step' ? name !== parent : !!CHILD_TAGS[name].parents?.includes(parent);

/**
 * About a tag whose name starts as ours do, and that is unknown or out of place. `parent` is the name of the nearest
 * sheet, viewer or child round it.
 */
export function strayTag(name: string, parent?: string): Warning | undefined {
  const about = (cause: string) => ({ message: `<${name.slice(0, MAX_NAME)}> ${cause}` });
  if (!isChildName(name)) {
    if (!parent || (parent === 'protein-panels' && (name === 'protein-shader' || name in FOLLOWER_TAGS)))
      return undefined;
    if (Object.hasOwn(FOLLOWER_TAGS, name))
      return about('is not drawn here. It goes outside the viewer, on a page or among panels.');
    const nearest = nearestWord(name, Object.keys(CHILD_TAGS));
    return about(`is not drawn.${nearest ? ` Did you mean <${nearest}>?` : ''}`);
  }
  if (!parent) return about('is not drawn, since it is not inside a <protein-shader>.');
  if (!isChildName(parent) || nests(name, parent)) return undefined;
  return about(`is inside <${parent}>, which has no effect on it. In HTML, each tag needs an end tag.`);
}
