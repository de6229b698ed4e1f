/** Reads a viewer's tags from HTML, by the same table as the elements. */
import { parseFragment, type DefaultTreeAdapterMap } from 'parse5';
import { VIEWER_ATTRIBUTES } from '../description/attributes.js';
import type { ChildTag } from '../description/describe.js';
import type { FileSource, Id } from '../description/entries.js';
import { rowOf, STRUCTURE_SCRIPT, TAGS, type Tag, type TagName } from '../description/tags.js';
import { attributeOf, readValue, type Attributes, type Values, type Warning } from '../description/values.js';
import { parseColor } from './colors.js';

type HtmlElement = DefaultTreeAdapterMap['element'];
type HtmlNode = DefaultTreeAdapterMap['node'];

export interface ParsedTags {
  viewer: Tag<typeof VIEWER_ATTRIBUTES>;
  children: ChildTag[];
  /** The text inside each child, by its id. */
  texts: Map<Id, string>;
  warnings: Warning[];
}

/** Gives the source for the value of `src` or `trajectory`. */
export type SourceFinder = (address: string) => FileSource;

const childrenOf = (node: HtmlNode) => ('childNodes' in node ? node.childNodes : []);
const elementsIn = (node: HtmlNode): HtmlElement[] =>
  childrenOf(node).flatMap((child) => ('tagName' in child ? [child, ...elementsIn(child)] : []));
const textIn = (node: HtmlNode): string => ('value' in node ? node.value : childrenOf(node).map(textIn).join(''));
const attribute = ({ attrs }: HtmlElement, name: string) => attrs.find((own) => own.name === name)?.value;

class TagReader {
  readonly warnings: Warning[] = [];
  readonly #ids = new Map<HtmlNode, Id>();

  constructor(private readonly sourceOf: SourceFinder) {}

  read<Own extends Attributes>(element: HtmlElement, attributes: Own, scriptType?: string): Tag<Own> {
    const values: Record<string, unknown> = {};
    for (const [name, kind] of Object.entries(attributes)) {
      const given = name === 'data' ? undefined : attribute(element, attributeOf(name));
      const { value, warning } = readValue(name, kind, given, (css) => parseColor(css) !== undefined);
      if (value !== undefined) values[name] = value;
      if (warning) this.warnings.push(warning);
    }
    const id = this.#ids.size + 1;
    this.#ids.set(element, id);
    const trajectory = values.trajectory ? this.sourceOf(`${values.trajectory}`) : undefined;
    const source = scriptType === undefined ? undefined : this.#sourceOf(element, scriptType);
    return { id, values: values as Values<Own>, source, options: { trajectory } };
  }

  /** Of the layer or structure round an element. */
  parentId({ parentNode }: HtmlElement): Id | undefined {
    if (!parentNode || !('tagName' in parentNode)) return undefined;
    return /^protein-(layer|structure)$/.test(parentNode.tagName)
      ? this.#ids.get(parentNode)
      : this.parentId(parentNode);
  }

  /** As on a page, the last one wins: a script comes after all attributes. */
  #sourceOf(element: HtmlElement, scriptType: string): FileSource | undefined {
    const script = element.childNodes.find(
      (child) =>
        'tagName' in child &&
        child.tagName === 'script' &&
        (attribute(child, 'type') ?? '').toLowerCase().startsWith(scriptType),
    );
    if (script) return { data: textIn(script) };
    const { name, value } =
      element.attrs.findLast((own) => own.value && /^(src|pdb-id|alphafold-id)$/.test(own.name)) ?? {};
    if (!value) return undefined;
    return name === 'src'
      ? this.sourceOf(value)
      : { address: name === 'pdb-id' ? { pdbId: value } : { alphafoldId: value } };
  }
}

/** The first viewer in some HTML. */
export function parseTags(html: string, sourceOf: SourceFinder): ParsedTags {
  const root = elementsIn(parseFragment(html)).find(({ tagName }) => tagName === 'protein-shader');
  if (!root) throw new Error('The HTML has no <protein-shader>.');
  const reader = new TagReader(sourceOf);
  const viewer = reader.read(root, VIEWER_ATTRIBUTES, STRUCTURE_SCRIPT);
  const texts = new Map<Id, string>();
  const children = elementsIn(root).flatMap((element): ChildTag[] => {
    if (!Object.hasOwn(TAGS, element.tagName)) return [];
    const name = element.tagName as TagName;
    const { attributes, scriptType } = rowOf(name);
    const tag = reader.read(element, attributes, scriptType);
    if (name === 'protein-label') texts.set(tag.id, textIn(element).replace(/\s+/g, ' ').trim());
    return [{ ...tag, name, isHidden: attribute(element, 'hidden') !== undefined, parentId: reader.parentId(element) }];
  });
  return { viewer, children, texts, warnings: reader.warnings };
}
