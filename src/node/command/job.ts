/** One figure of a call, as plain data that can go to another thread, and its tags. */
import sniffHtmlEncoding from 'html-encoding-sniffer';
import type { Id } from '../../description/entries.js';
import { CHOOSING_ATTRIBUTES, scriptTypeOf } from '../../description/file-choice.js';
import { FOLLOWER_TAGS, isChildName, TAGS } from '../../description/tags.js';
import type { MovieOptions } from '../../export/movie/settings.js';
import { isDataType } from '../../export/types.js';
import { decodeText, encodingOf } from '../../formats/io/encoding.js';
import type { FigureOptions } from '../draw-figure.js';
import { figureIn, isSheet, parseHtml, scriptIn, tagsIn, type HtmlTag } from '../html.js';
import type { SeriesOptions } from '../series.js';
import { resolveAddresses, STDIN, urlOf, type Read } from './addresses.js';

/** Some HTML, and the URL that its addresses are relative to. */
interface HtmlSource {
  html: string;
  base: string;
}

export interface Job {
  /** As the user wrote it. */
  input: string;
  /** The attribute that names its structure, or `page` for an HTML file. */
  kind: 'page' | 'src' | 'pdb-id' | 'alphafold-id';
  /** What a table or a caption calls it. */
  name: string;
  output: string;
  /** With `--each-model`: the model to show, and the entry of the structure that has it. */
  model?: { number: number; entry: Id };
}

/** What all the jobs of a call share. */
export interface JobSettings {
  template: HtmlSource;
  tags: HtmlSource;
  /** Their addresses are absolute. */
  attributes: [name: string, value: string][];
  picture: Omit<FigureOptions, 'read' | 'files' | 'signal'>;
  /** Set for a movie. Its type is `image/png` for numbered pictures. */
  movie?: MovieOptions & { type: string };
  series: Omit<SeriesOptions, 'name'>;
  /** The view that all share, unless the viewer has one. */
  camera?: string;
}

/** Decodes HTML as a browser does. If nothing declares its encoding, that is guessed as for any other text file. */
export async function readHtml(path: string, read: Read): Promise<HtmlSource> {
  const file = await read(urlOf(path));
  const bytes = new Uint8Array(await file.arrayBuffer());
  const charset = /;\s*charset="?([^\s";]+)/i.exec(file.type)?.[1];
  const declared = sniffHtmlEncoding(bytes, { transportLayerEncodingLabel: charset, defaultEncoding: '' });
  return { html: decodeText(bytes, declared || encodingOf(bytes)), base: urlOf(path === STDIN ? './' : path) };
}

/**
 * A viewer with the followers inside it as panels beside it. A plot or a diagram is next to it, and a strip is under
 * both.
 */
function withFollowersAsPanels(viewer: HtmlTag, followers: HtmlTag[]): HtmlTag {
  const [strips, plots] = [true, false].map((isStrip) =>
    followers.filter(({ name }) => (name === 'protein-sequence') === isStrip),
  );
  const columns = `${plots.length ? 2 : 1}`;
  const kept = [...viewer.attributes].filter(([name]) => name === 'style' || name === 'alt');
  const attributes = new Map([...kept, ['letters', 'none'], ['columns', columns]]);
  const panels = [viewer, ...plots, ...strips];
  const sheet = { name: 'protein-panels', attributes, children: panels, parent: viewer.parent };
  viewer.children = viewer.children.filter((child) => !followers.includes(child as HtmlTag));
  for (const panel of panels) panel.parent = sheet;
  for (const strip of strips) if (!strip.attributes.has('span')) strip.attributes.set('span', columns);
  return sheet;
}

/** The viewer or the sheet that a job draws. */
export function viewerFor(
  { input, kind, model }: Pick<Job, 'input' | 'kind' | 'model'>,
  page: HtmlSource,
  { tags, attributes, picture, movie, camera }: JobSettings,
): HtmlTag {
  const viewer = resolveAddresses(figureIn(page.html), page.base);
  if (kind !== 'page') {
    const script = scriptIn(viewer, scriptTypeOf(TAGS['protein-shader']));
    viewer.children = viewer.children.filter((child) => child !== script);
    for (const name of CHOOSING_ATTRIBUTES) viewer.attributes.delete(name);
    viewer.attributes.set(kind, kind === 'src' ? urlOf(input) : input);
  }
  for (const [name, value] of attributes) viewer.attributes.set(name, value);
  const added = resolveAddresses(parseHtml(tags.html), tags.base).children.filter((child) => typeof child !== 'string');
  for (const tag of added) viewer.children.push(Object.assign(tag, { parent: viewer }));
  if (camera && !viewer.attributes.has('camera')) viewer.attributes.set('camera', camera);
  if (model)
    [viewer, ...tagsIn(viewer).filter(({ name }) => isChildName(name))][model.entry].attributes.set(
      'model',
      `${model.number}`,
    );
  const followers = added.filter(({ name }) => Object.hasOwn(FOLLOWER_TAGS, name));
  const takesPanels = !isSheet(viewer) && !movie && !picture.diagram && !isDataType(picture.type);
  return followers.length && takesPanels ? withFollowersAsPanels(viewer, followers) : viewer;
}

/** `viewerFor`, after reading the job's HTML file if its input is one. */
export const viewerOf = async (job: Job, jobSettings: JobSettings, read: Read): Promise<HtmlTag> =>
  viewerFor(job, job.kind === 'page' ? await readHtml(job.input, read) : jobSettings.template, jobSettings);
