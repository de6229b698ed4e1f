/** What the option `diagram` needs, which draws a viewer's diagram in place of its picture. */
import { flag } from '../description/kinds.js';
import { sheetFormat, type PaperOptions } from '../export/paper-size.js';
import type { Size } from '../layout/plane.js';
import type { HtmlTag } from './html.js';

/** A diagram that is alone in its file is this many ems wide, unless its text would be under 7 pt. */
const EMS = 50;
const MIN_FONT = 28 / 3;

const isDiagram = (child: HtmlTag | string) => typeof child !== 'string' && child.name === 'protein-diagram';

/** Whether a site or a diagram among some tags has `lengths`. */
export const asksForLengths = (tags: HtmlTag[]): boolean =>
  tags.some(
    (tag) =>
      (isDiagram(tag) || tag.name === 'protein-site') &&
      !tag.attributes.has('hidden') &&
      flag.parse(tag.attributes.get('lengths') ?? 'false', () => false),
  );

/** Takes the diagrams that `--tags` has put into a viewer out of it. */
export function takeDiagrams(viewer: HtmlTag): HtmlTag[] {
  const diagrams = viewer.children.filter(isDiagram) as HtmlTag[];
  viewer.children = viewer.children.filter((child) => !isDiagram(child));
  return diagrams;
}

/** A viewer as a sheet of one panel, and the size of that, for drawing its diagram. `box` is the viewer's. */
export function loneDiagram(viewer: HtmlTag, options: PaperOptions, box: Size): { sheet: HtmlTag; size: PaperOptions } {
  const size =
    (options.width ?? options.height) === undefined
      ? ({ width: `${box.width}px`, height: `${box.height}px` } as const)
      : {};
  const { width } = sheetFormat(options, undefined, box.width);
  const attributes = new Map([
    ...[...viewer.attributes].filter(([name]) => name === 'alt'),
    ['style', `font-size: ${Math.max(width / EMS, MIN_FONT)}px; ${viewer.attributes.get('style') ?? ''}`],
    ['letters', 'none'],
  ]);
  const sheet = {
    name: 'protein-panels',
    attributes,
    children: [viewer, ...takeDiagrams(viewer)],
    parent: viewer.parent,
  };
  for (const panel of sheet.children) panel.parent = sheet;
  return { sheet, size };
}
