/** The figure as nested tags, which is the form that the page and each kind of code need. */
import { ADDRESS_ATTRIBUTES, CHOOSING_ATTRIBUTES } from '../../../src/description/file-choice.js';
import type { TagName } from '../../../src/description/tags.js';
import { usualColumns } from '../../../src/layout/sheet/grid.js';
import { FONTS, PANEL_FIELDS, SHEET_FIELDS } from './fields.js';
import { isHidden, isOutside, textOf, type Figure, type Tag, type Value } from './figure.js';
import { letterOf, panelOf, panelsOf } from './panels.js';

export type Attribute<Content = Value> = [name: string, value: Content];

export interface TagTree<Content = Value> {
  key: string;
  name: TagName;
  attributes: Attribute<Content>[];
  caption: string;
  children: TagTree<Content>[];
}

export const SHEET_KEY = 'sheet';
const VIEWER_ID = 'figure';

const SHEET_NAMES = SHEET_FIELDS.map(({ name }) => name);
const PANEL_NAMES = PANEL_FIELDS.map(({ name }) => name);
/** The viewer's attributes that are no defaults of the other panels. */
const OWN_NAMES = [...PANEL_NAMES, 'camera', 'focus-on', 'face', 'turn', 'step', 'controls', 'spin', 'play'];

/** The files come first, and the long camera last. */
function attributesOf({ name: tagName, attributes }: Tag): Attribute[] {
  const names = Object.keys(attributes).filter(
    (name) => name !== 'camera' && !(name === 'caption' && tagName === 'protein-step'),
  );
  return [...new Set([...CHOOSING_ATTRIBUTES, ...ADDRESS_ATTRIBUTES, ...names, 'camera'])].flatMap(
    (name): Attribute[] => {
      const value = attributes[name];
      return value === undefined ? [] : [[name, value]];
    },
  );
}

function treeOf(figure: Figure, tag: Tag, attributes = attributesOf(tag), inside?: Tag[]): TagTree {
  const children = inside ?? figure.tags.filter(({ stepKey, mapKey }) => (stepKey ?? mapKey) === tag.key);
  const caption = (tag.name === 'protein-step' && textOf(tag, 'caption')) || '';
  return {
    key: tag.key,
    name: tag.name,
    attributes,
    caption,
    children: children.map((child) => treeOf(figure, child)),
  };
}

const without = (attributes: Attribute[], names: string[]) => attributes.filter(([name]) => !names.includes(name));

/** With `isLive`, the viewer also keeps the attributes that it gives to the sheet, so that it need not read its file again. */
function sheetTree(figure: Figure, isLive: boolean): TagTree {
  const { viewer, tags } = figure;
  const panels = panelsOf(figure);
  const inside = (panel?: Tag) =>
    tags.filter(
      (tag) =>
        !isOutside(tag) && !tag.stepKey && !tag.mapKey && !panels.includes(tag) && panelOf(figure, tag) === panel,
    );
  const viewerAttributes = attributesOf(viewer);
  const defaults = without(viewerAttributes, [...OWN_NAMES, 'font']);
  const font = FONTS.find((known) => known === textOf(viewer, 'font'));

  function panelTree(panel: Tag): TagTree {
    const letter = letterOf(figure, panel);
    const id: Attribute[] = panels.some((other) => textOf(other, 'inset-of') === letter) ? [['id', letter]] : [];
    const own = viewerAttributes.filter(([name]) => (isLive ? !SHEET_NAMES.includes(name) : OWN_NAMES.includes(name)));
    return treeOf(figure, panel, [...id, ...(panel === viewer ? own : attributesOf(panel))], inside(panel));
  }

  // A strip lies under all the others, across their columns.
  const [plots, strips] = [false, true].map((isStrip) =>
    tags.filter((tag) => isOutside(tag) && (tag.name === 'protein-sequence') === isStrip),
  );
  const spans = [...panels, ...plots].filter((tag) => !isHidden(tag)).map((tag) => Number(textOf(tag, 'span')) || 1);
  const columns = textOf(viewer, 'columns') ?? `${usualColumns(spans)}`;
  const stripTree = (tag: Tag) => treeOf(figure, tag, [...new Map([['span', columns], ...attributesOf(tag)])]);
  const needsColumns = strips.length > 0 && !textOf(viewer, 'columns');
  const [legends, shared] = [true, false].map((isLegend) =>
    inside().filter(({ name }) => (name === 'protein-legend') === isLegend),
  );
  const treesOfAll = (some: Tag[]) => some.map((tag) => treeOf(figure, tag));
  return {
    key: SHEET_KEY,
    name: 'protein-panels',
    attributes: [
      ...defaults,
      ...(needsColumns ? [['columns', columns] satisfies Attribute] : []),
      ...(font ? [['style', `font: ${font}`] satisfies Attribute] : []),
    ],
    caption: '',
    children: [
      ...treesOfAll(shared),
      ...panels.map(panelTree),
      ...treesOfAll(plots),
      ...strips.map(stripTree),
      ...treesOfAll(legends),
    ],
  };
}

/**
 * A sheet of panels, or else the viewer and then the tags outside it. With `isTied`, that viewer gets an id and the others
 * a `for`.
 */
export function treesOf(figure: Figure, isTied = true, isLive = false): TagTree[] {
  if (panelsOf(figure).length) return [sheetTree(figure, isLive)];
  const outside = figure.tags.filter(isOutside);
  const inside = figure.tags.filter((tag) => !isOutside(tag) && !tag.stepKey && !tag.mapKey);
  function attributesAlone(tag: Tag, tie: string): Attribute[] {
    const attributes = without(attributesOf(tag), [...SHEET_NAMES, ...PANEL_NAMES]);
    return isTied && outside.length ? [[tie, VIEWER_ID], ...attributes] : attributes;
  }
  return [
    treeOf(figure, figure.viewer, attributesAlone(figure.viewer, 'id'), inside),
    ...outside.map((tag) => treeOf(figure, tag, attributesAlone(tag, 'for'))),
  ];
}
