/** Reads a viewer's HTML by the same table of tags as the elements do. */
import { StructureError } from '../base/error.js';
import { inSlices, type Work } from '../base/work.js';
import type { VIEWER_ATTRIBUTES } from '../description/attributes.js';
import { describe, type ChildTag } from '../description/describe.js';
import type { FileSource, Id } from '../description/entries.js';
import { FileChoice, scriptTypeOf } from '../description/file-choice.js';
import { withDefaults } from '../description/panels.js';
import type { Row, Tag } from '../description/rows.js';
import { strayAttribute, strayTag } from '../description/strays.js';
import { isChildName, rowOf, TAGS, type ChildName, type TagName } from '../description/tags.js';
import { byAttribute, readValue, type Attributes, type Values, type Warning } from '../description/values.js';
import type { Tags } from '../viewer/page.js';
import { parseColor } from './colors.js';
import { isSheet, lineageOf, refuseAbove, scriptIn, tagsIn, textIn, type HtmlTag } from './html.js';
import type { Sources } from './sources.js';
import { valueLimitOf } from './value-limit.js';

/** Children are limited because each can load a file and build shapes. */
const MAX_CHILDREN = 1000;
const MAX_CONFIDENCE_FILES = 1000;

type Warn = (warning: Warning) => void;

/** What a viewer among panels takes from its `<protein-panels>`. */
export interface SheetTags {
  /** As `readTag` gives it. */
  tag: Tag<typeof VIEWER_ATTRIBUTES>;
  /** The child tags that join every viewer. */
  children: HtmlTag[];
  /** Whether a plot follows the viewer. */
  needsErrors: boolean;
}

const colorsByDomain = ({ values }: Tag) => values.color === 'domain' || values.carbonColor === 'domain';

const isOurs = (tag: HtmlTag) => tag.name === 'protein-shader' || isSheet(tag) || isChildName(tag.name);

/** Warns of those among some tags that mean nothing where they are. */
export function checkPlaces(tags: HtmlTag[], warn: Warn): void {
  for (const { name, parent } of tags) {
    const warning = name.startsWith('protein-') && strayTag(name, lineageOf(parent).find(isOurs)?.name);
    if (warning) warn(warning);
  }
}

/** The child tags of a whole page that are in no viewer and in no sheet. */
export const homelessTags = (figure: HtmlTag): HtmlTag[] =>
  tagsIn(lineageOf(figure).at(-1)!).filter((tag) => isChildName(tag.name) && !lineageOf(tag.parent).some(isOurs));

/** A tag's values, and the addresses of its files. */
export function* readTag<Of extends Attributes>(tag: HtmlTag, row: Row<Of>, id: Id, warn: Warn): Work<Tag<Of>> {
  const known = byAttribute(row.attributes);
  const values: Record<string, unknown> = {};
  const choice = new FileChoice();
  const isPanel = !!tag.parent && isSheet(tag.parent);
  for (const [attribute, given] of tag.attributes) {
    const { property, kind } = known.get(attribute) ?? {};
    if (kind) refuseAbove(given.length, valueLimitOf(attribute, kind), `characters in one ${attribute}`);
    if (attribute === 'confidence')
      refuseAbove(
        given.trim().split(/\s+/, MAX_CONFIDENCE_FILES + 1).length,
        MAX_CONFIDENCE_FILES,
        'files in one confidence',
      );
    const read = property && kind ? readValue(property, kind, given, (css) => parseColor(css) !== undefined) : {};
    const warning = read.warning ?? strayAttribute(tag.name as TagName, attribute, given, isPanel);
    if (warning) warn(warning);
    if (property && read.value !== undefined) choice.write(property, (values[property] = read.value));
    yield;
  }
  // A page's parser comes to a script after all attributes.
  const script = row.reads && scriptIn(tag, scriptTypeOf(row));
  if (script) choice.writeScript(textIn(script));
  return { id, values: values as Values<Of>, source: choice.source, options: choice.options };
}

export class TagReader {
  /** The HTML of each entry. An entry's id is its place in this list. */
  readonly tags: HtmlTag[];

  constructor(
    viewer: HtmlTag,
    private readonly sources: Sources,
    private readonly warn: Warn,
    private readonly sheet?: SheetTags,
  ) {
    const inside = tagsIn(viewer);
    this.tags = [viewer, ...(sheet?.children ?? []), ...inside.filter(({ name }) => isChildName(name))];
    if (this.tags.length > MAX_CHILDREN + 1)
      throw new StructureError('too-large', `A viewer has at most ${MAX_CHILDREN.toLocaleString('en')} child tags.`);
    checkPlaces([...inside, ...(sheet ? [] : homelessTags(viewer))], warn);
  }

  /** Resolves, once all files have been found, to the function that describes the tags. */
  async describer(signal?: AbortSignal, isReport = false): Promise<Tags['describe']> {
    const { sheet } = this;
    const written = await inSlices(readTag(this.tags[0], TAGS['protein-shader'], 0, this.warn), signal);
    const readChildren = await inSlices(this.#readChildren(), signal);
    const readViewer = sheet ? withDefaults(sheet.tag, written, readChildren) : written;
    const needsErrors = isReport || sheet?.needsErrors || [readViewer, ...readChildren].some(colorsByDomain);
    const withFiles = async <Read extends Tag>(tag: Read) => ({ ...tag, ...(await this.#filesOf(tag, needsErrors)) });
    const [viewer, children] = await Promise.all([withFiles(readViewer), Promise.all(readChildren.map(withFiles))]);
    return (values) => describe({ ...viewer, values: { ...viewer.values, ...values } }, children);
  }

  *#readChildren(): Work<ChildTag[]> {
    const children = [];
    for (const [id, tag] of [...this.tags.entries()].slice(1)) {
      const name = tag.name as ChildName;
      const ancestorIds = lineageOf(tag.parent).map((parent) => this.tags.indexOf(parent));
      children.push({
        ...(yield* readTag(tag, rowOf(name), id, this.warn)),
        name,
        isHidden: tag.attributes.has('hidden'),
        ancestorIds,
      });
    }
    return children;
  }

  /** The chosen files, each with its content in place of its address. */
  async #filesOf(
    { id, source: chosen, options = {} }: Tag,
    needsErrors: boolean,
  ): Promise<Pick<Tag, 'source' | 'options'>> {
    const find = (file: FileSource) => (file.address ? this.sources.find(file.address) : file);
    const isStructure = rowOf(this.tags[id].name as TagName).reads === 'structure';
    const [source, trajectory] = await Promise.all([
      isStructure && chosen?.address ? this.sources.findStructure(chosen.address) : chosen && find(chosen),
      options.trajectory && find(options.trajectory),
    ]);
    // As on a page, the aligned errors of an AlphaFold entry are fetched only if something needs them.
    const url = source && needsErrors && this.sources.errorsUrlOf(source);
    const files = options.confidence ?? (url ? [{ address: { url } }] : undefined);
    return { source, options: { trajectory, confidence: files && (await Promise.all(files.map(find))) } };
  }
}
