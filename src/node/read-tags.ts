/** Reads a viewer's HTML by the same table of tags as the elements do. */
import { StructureError } from '../base/error.js';
import { nearestWord } from '../base/nearest-word.js';
import { VIEWER_ATTRIBUTES } from '../description/attributes.js';
import { describe, type ChildTag } from '../description/describe.js';
import type { FileSource } from '../description/entries.js';
import { rowOf, STRUCTURE_SCRIPT, TAGS, type Tag, type TagName } from '../description/tags.js';
import { attributeOf, readValue, type Attributes, type Values, type Warning } from '../description/values.js';
import type { Address } from '../formats/io/download.js';
import type { Tags } from '../viewer/page.js';
import { parseColor } from './colors.js';
import { lineageOf, scriptIn, tagsIn, textIn, type HtmlTag } from './html.js';
import type { Sources } from './sources.js';

/** Each child can load a file and build shapes. */
const MAX_CHILDREN = 1000;

/** The attributes that choose a tag's file, and the address that each makes of its value. */
export const SOURCE_ATTRIBUTES = new Map<string, (value: string) => Address>([
  ['src', (url) => ({ url })],
  ['pdb-id', (pdbId) => ({ pdbId })],
  ['alphafold-id', (alphafoldId) => ({ alphafoldId })],
]);

export class TagReader {
  /** The HTML of each entry. An entry's id is its place in this list. */
  readonly tags: HtmlTag[];

  constructor(
    viewer: HtmlTag,
    private readonly sources: Sources,
    private readonly warn: (warning: Warning) => void,
  ) {
    const inside = tagsIn(viewer).filter(({ name }) => name.startsWith('protein-'));
    this.tags = [viewer, ...inside.filter(({ name }) => Object.hasOwn(TAGS, name))];
    if (this.tags.length > MAX_CHILDREN + 1)
      throw new StructureError('too-large', `A viewer has at most ${MAX_CHILDREN.toLocaleString('en')} child tags.`);
    for (const name of new Set(inside.map(({ name }) => name))) {
      const nearest = nearestWord(name, Object.keys(TAGS));
      if (!Object.hasOwn(TAGS, name))
        warn({ message: `<${name.slice(0, 60)}> is not drawn.${nearest ? ` Did you mean <${nearest}>?` : ''}` });
    }
  }

  get #hasDomains(): boolean {
    return this.tags.some(({ attributes }) =>
      ['color', 'carbon-color'].some((name) => /^\s*domain\s*$/i.test(attributes.get(name) ?? '')),
    );
  }

  /** Resolves, once all files have been found, to what describes the tags. */
  async describer(): Promise<Tags['describe']> {
    const [viewer, children] = await Promise.all([
      this.#read(this.tags[0], VIEWER_ATTRIBUTES, STRUCTURE_SCRIPT),
      Promise.all(this.tags.slice(1).map((tag) => this.#readChild(tag))),
    ]);
    return (values) => describe({ ...viewer, values: { ...viewer.values, ...values } }, children);
  }

  async #readChild(tag: HtmlTag): Promise<ChildTag> {
    const name = tag.name as TagName;
    const { attributes, scriptType } = rowOf(name);
    const [parentId, stepId] = [/^protein-(layer|structure)$/, /^protein-step$/].map((names) => {
      const parent = lineageOf(tag.parent).find((own) => names.test(own.name));
      return parent && this.tags.indexOf(parent);
    });
    return {
      ...(await this.#read(tag, attributes, scriptType)),
      name,
      isHidden: tag.attributes.has('hidden'),
      parentId,
      stepId,
    };
  }

  async #read<Own extends Attributes>(tag: HtmlTag, attributes: Own, scriptType?: string): Promise<Tag<Own>> {
    const values: Record<string, unknown> = {};
    for (const [name, kind] of Object.entries(attributes)) {
      const given = name === 'data' ? undefined : tag.attributes.get(attributeOf(name));
      const { value, warning } = readValue(name, kind, given, (css) => parseColor(css) !== undefined);
      if (value !== undefined) values[name] = value;
      if (warning) this.warn(warning);
    }
    const [source, trajectory] = await Promise.all([
      scriptType === undefined ? undefined : this.#sourceOf(tag, Object.keys(values).map(attributeOf), scriptType),
      values.trajectory ? this.sources.find({ url: `${values.trajectory}` }) : undefined,
    ]);
    // As on a page, an entry's own errors are fetched only if something needs them.
    const ownErrors = source && this.#hasDomains && this.sources.errorsUrlOf(source);
    const urls = `${values.confidence ?? (ownErrors || '')}`.match(/\S+/g);
    const confidence = urls ? await Promise.all(urls.map((url) => this.sources.find({ url }))) : undefined;
    return { id: this.tags.indexOf(tag), values: values as Values<Own>, source, options: { trajectory, confidence } };
  }

  /** As on a page, the last one wins, and a script comes after all attributes. */
  async #sourceOf(tag: HtmlTag, set: string[], scriptType: string): Promise<FileSource | undefined> {
    const script = scriptIn(tag, scriptType);
    if (script) return { data: textIn(script) };
    const [name, value] =
      [...tag.attributes].findLast(([own]) => SOURCE_ATTRIBUTES.has(own) && set.includes(own)) ?? [];
    return name && value ? this.sources.find(SOURCE_ATTRIBUTES.get(name)!(value)) : undefined;
  }
}
