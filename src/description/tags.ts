/**
 * The table of tags. A row is the only declaration of a tag and its attributes: the elements, their types, the parser of
 * HTML, the command, Python, the playground and the manual's tables all follow from it.
 *
 * The comment on a row or an attribute is its description. In it, `@default` puts a default into words, and `@manual`
 * gives the page that says more. Being comments, descriptions reach no script.
 */
import { CONTACT_KINDS, DEFAULT_CONTACT_KINDS } from '../analysis/contacts/kind-names.js';
import type { StructureSource } from '../formats/structure/read.js';
import {
  INSET_ATTRIBUTES,
  LOOK_ATTRIBUTES,
  PANEL_ATTRIBUTES,
  SHEET_ATTRIBUTES,
  SIZE_ATTRIBUTES,
  STRUCTURE_ATTRIBUTES,
  STYLE_ATTRIBUTES,
  VIEW_ATTRIBUTES,
  VIEWER_ATTRIBUTES,
} from './attributes.js';
import type { LayerEntry, MarkTraits, StepEntry, StructureEntry } from './entries.js';
import { COLOR_SCHEMES, CORNERS, SHADINGS, SHAPE_KINDS } from './keywords.js';
import {
  anyOf,
  atomColor,
  content,
  cssColor,
  flag,
  keyword,
  level,
  number,
  numbers,
  oneOf,
  optionalSelection,
  palette,
  place,
  places,
  selection,
  text,
  textual,
  url,
  varied,
  withFallback,
} from './kinds.js';
import {
  childRow,
  listedPlaces,
  markRow,
  namedPlaces,
  pick,
  row,
  structureEntry,
  withoutFallbacks,
  type ChildRow,
  type Row,
} from './rows.js';
import type { Attributes } from './values.js';

/** A table or a map as text, bytes or a `Blob`; row objects; or a number for each polymer residue. */
type DataSource = StructureSource | ArrayLike<object | number | string | null | undefined>;

const MAX_TUBE_RADIUS = 20;
const STEP_SECONDS = 4;

const CONTACT_ATTRIBUTES = {
  /** The kinds of contact to draw. @manual sites.md#kinds-of-contact */
  kinds: withFallback(anyOf(CONTACT_KINDS), DEFAULT_CONTACT_KINDS.join(' ')),
  /** Writes each line's length beside it. */
  lengths: flag,
};

const labels = keyword(['contacts', 'all', 'none']);

const closeUpTraits = (settings: { labels: string; lengths: boolean }): MarkTraits => ({
  isCloseUp: true,
  hasPlainLabels: true,
  writes: settings.labels === 'none' && !settings.lengths ? undefined : 'labels',
});

/** The tags that go inside a viewer. */
export const CHILD_TAGS = {
  /** Some atoms in another style or colour. @manual children.md#layers */
  'protein-layer': childRow({
    attributes: {
      /** The atoms of the layer. */
      select: withFallback(selection, 'all'),
      /** Its name in the legend and the tooltip. @manual labels.md#names-in-the-legend */
      label: text,
      /** The colour of a line round its patch of a surface. @manual figures.md#patches-of-a-surface */
      border: cssColor,
      ...withoutFallbacks(LOOK_ATTRIBUTES),
    },
    toEntry: ({ id, isHidden, values: { select, label, border, ...look } }): LayerEntry => ({
      type: 'layer',
      id,
      isHidden,
      select,
      label,
      border,
      look,
    }),
  }),

  /** Another structure, such as a docked pose. @manual structures.md#add-a-structure */
  'protein-structure': childRow({
    reads: 'structure',
    attributes: {
      /** Its name in selections. @default `structure2` and so on */
      name: text,
      /** The atoms of the other structures to superpose it on; with no value, the first structure's polymer. */
      alignTo: optionalSelection,
      /** Its own atoms to use for that fit. @default Its polymer */
      alignOn: varied(selection, { example: 'polymer' }),
      ...STRUCTURE_ATTRIBUTES,
    },
    toEntry(tag, main): StructureEntry {
      const { name = '', alignTo, alignOn } = tag.values;
      const naming = { name: name.trim(), isNamed: !!name.trim() };
      return { ...structureEntry(tag, main), ...naming, alignTo: alignTo?.trim(), alignOn };
    },
  }),

  /** A ligand in its pocket, with side chains, contacts, labels and a view. @manual sites.md#show-a-site */
  'protein-site': markRow('site', {
    attributes: {
      /** The ligand. @default The likeliest */
      select: varied(selection, { example: 'the likeliest ligand' }),
      /** If it is set, all residues within this many ångströms of the ligand are drawn. */
      within: withFallback(number(0, 12), 4),
      /** The colour of the ligand's carbons. @default Gold, or green beside a sulfur @manual figures.md#colours */
      carbonColor: atomColor([...COLOR_SCHEMES, 'inherit']),
      /** Which residues are named. */
      labels,
      ...CONTACT_ATTRIBUTES,
      /** Draws the wall of the pocket behind the ligand. */
      surface: flag,
    },
    traits: (settings) => ({ ...closeUpTraits(settings), drawsPocket: true }),
  }),

  /** Where two molecules meet, with side chains, contacts, labels and a view. @manual complexes.md#interfaces */
  'protein-interface': markRow('interface', {
    attributes: {
      /** One side. If you give only one, the other is the rest of the polymers. */
      from: varied(selection, { example: 'chain A' }),
      /** The other side. */
      to: varied(selection, { example: 'chain B' }),
      /** Which residues are named: the six main ones of each side, every one drawn, or none. */
      labels,
      ...CONTACT_ATTRIBUTES,
      /** Shows the sides as surfaces, opened like a book, each with the other's footprint. */
      open: flag,
    },
    traits: (settings) => ({ ...closeUpTraits(settings), tintsLabels: !settings.open }),
  }),

  /** The bilayer that a protein lies in. @manual complexes.md#membranes */
  'protein-membrane': markRow('membrane', {
    attributes: {
      /** The protein that lies in it. @default All that is shown */
      select: selection,
      /** The slab's colour. @default Warm gray */
      color: cssColor,
      /** The opacity of the head groups. The core has half as much. @default 0.5 */
      opacity: number(0, 1),
    },
  }),

  /** Hydrogen bonds and other contacts between two selections. @manual sites.md#draw-contacts */
  'protein-contacts': markRow('contacts', {
    attributes: {
      /** The atoms on one side. */
      from: withFallback(selection, 'ligand'),
      /** The atoms on the other side. */
      to: withFallback(selection, 'polymer'),
      ...CONTACT_ATTRIBUTES,
      /** One colour for all the lines. @default By kind */
      color: cssColor,
    },
    traits: ({ lengths }) => ({ writes: lengths ? 'labels' : undefined, hasPlainLabels: true }),
  }),

  /** Text or HTML beside atoms. @manual labels.md#labels */
  'protein-label': markRow('label', {
    holdsText: true,
    attributes: {
      /** The atoms to label. */
      select: selection,
      /** Where the label goes, instead of `select`. */
      at: place,
      /** Makes a label for each of these in the selection. */
      each: oneOf(['residue', 'atom', 'chain']),
      /** Plain text to show instead of the HTML, with fields such as `{resn} {resi}`. */
      text: textual('text', '{resn} {resi}'),
    },
    traits: ({ at, each, text }) => ({ writes: each || (text && !at) ? 'labels' : 'tag', showsContent: !text }),
  }),

  /** A dashed line with its length. @manual labels.md#distances */
  'protein-distance': markRow('distance', {
    attributes: {
      /** One end. */
      from: place,
      /** The other end. */
      to: place,
      /** The line's colour. @default Gray */
      color: cssColor,
    },
    traits: ({ from, to }) => ({ places: namedPlaces({ from, to }), writes: 'tag' }),
  }),

  /** An angle or a dihedral, as an arc with its size. @manual labels.md#angles-and-dihedrals */
  'protein-angle': markRow('angle', {
    attributes: {
      /** Three for an angle, or four for a dihedral. */
      points: places,
      /** The lines' colour. @default Gray */
      color: cssColor,
    },
    traits: ({ points }) => ({ places: listedPlaces(points), writes: 'tag' }),
  }),

  /** Your own data as colours. @manual data.md#colour-by-a-table */
  'protein-data': markRow('data', {
    reads: 'table',
    attributes: {
      /** A table or a map. */
      src: url,
      /** The content of a table or a map, an array of row objects, or a number for each polymer residue. */
      data: content<DataSource>(),
      /** The column of values: numbers, categories or CSS colours. @default Usually the last */
      column: textual('text', 'b-factor'),
      /** The column that says which chain a row is for. @default Found by name */
      chainColumn: text,
      /** The column that says which residue a row is for. @default Found by name */
      residueColumn: text,
      /** How residues are numbered. */
      numbering: keyword(['author', 'label', 'sequence']),
      /** The colours. @default Usually viridis @manual data.md#choose-the-colours */
      palette,
      /** The values at the palette's ends. @default Lowest to highest */
      range: numbers(
        'a low and a high number, with a middle between them if wanted',
        'low high',
        ([low, middle, high, extra]) =>
          extra === undefined &&
          (high === undefined ? Math.abs(middle - low) > 0 : (middle - low) * (high - middle) > 0),
      ),
      /** The colour where there is no value. @default Gray */
      missing: cssColor,
      /** Makes a tube with these radii at the low and the high end, in ångströms. */
      size: numbers(
        `two radii above 0 and up to ${MAX_TUBE_RADIUS}`,
        '0.3 1.5',
        (radii) => radii.length === 2 && radii.every((radius) => radius > 0 && radius <= MAX_TUBE_RADIUS),
      ),
      /** Where it applies. Other atoms keep their colour. */
      select: withFallback(selection, 'all'),
      /** Its title in the legend and the tooltip. @default The column's name */
      label: text,
      /** Its name in selections. */
      name: withFallback(text, 'value'),
    },
    parents: ['protein-layer', 'protein-structure', 'protein-map'],
  }),

  /** A key to the colours in use. @manual labels.md#the-legend */
  'protein-legend': markRow('legend', {
    attributes: {
      /** Its corner of the viewer. */
      position: keyword(CORNERS),
    },
    traits: ({ position }) => ({ writes: 'legend', corner: position }),
  }),

  /** A bar that shows the scale. @manual panels.md#scale-bars */
  'protein-scale': markRow('scale', {
    attributes: {
      /** In ångströms. @default A round length */
      length: varied(number(0.1, 10_000), { sliderRange: [5, 100] }),
      /** Its corner of the viewer. */
      position: withFallback(oneOf(CORNERS), 'bottom-right'),
    },
    traits: ({ length, position }) => ({ writes: 'bar', corner: position, barLength: length, hasPlainLabels: true }),
  }),

  /** The contour of a density, a potential or an orbital. @manual maps.md#show-a-map */
  'protein-map': markRow('map', {
    reads: 'map',
    attributes: {
      /** A CCP4, MRC, cube or OpenDX file. @manual children.md#children-that-read-a-file */
      src: url,
      /** The content of such a file. */
      data: content<StructureSource>(),
      /** Where the contour lies. Sigmas count from the map's mean, and can be written `1.5 sigma`. @default By kind of map */
      level,
      /** Only the part of the contour that is near these atoms is shown. */
      around: varied(selection, { example: 'ligand' }),
      /** How near that is, in ångströms. Without `around`, how far an atom's colour reaches, which is 5 or more unless set. */
      within: withFallback(varied(number(0, 1000), { sliderRange: [1, 10] }), 2),
      /** How the contour is drawn. */
      visualStyle: keyword(['mesh', 'surface']),
      /** The contour's colour. With a scheme or `inherit`, that of the nearest atom. @default By kind of map @manual maps.md#colour-a-map */
      color: atomColor([...COLOR_SCHEMES, 'inherit']),
      /** The colour of a second contour, at the opposite level. */
      negativeColor: cssColor,
      /** The contour's opacity. */
      opacity: withFallback(number(0, 1), 1),
      /** Keeps the specks of noise that a microscopy map's surface leaves out. */
      dust: flag,
      /** How a surface is lit or inked. A mesh is always plain lines. @default The viewer's */
      shading: oneOf(SHADINGS),
    },
  }),

  /** A sphere, a cylinder or another plain shape. @manual children.md#shapes */
  'protein-shape': markRow('shape', {
    attributes: {
      /** Which shape it is. @manual children.md#kinds-of-shape */
      kind: keyword(SHAPE_KINDS),
      /** Its centre, or where it starts. @default The origin */
      at: place,
      /** Where it ends. */
      to: place,
      /** The path of a tube or a ribbon. */
      points: places,
      /** The shape's colour. @default Orange */
      color: cssColor,
      ...pick(STYLE_ATTRIBUTES, 'opacity'),
      ...SIZE_ATTRIBUTES,
    },
    traits({ kind, at = '0 0 0', to, points }) {
      if (kind === 'cell') return {};
      const path = kind.endsWith('sphere') ? [] : listedPlaces(points);
      return { places: path.length ? path : namedPlaces(kind === 'sphere' ? { at } : { at, to }) };
    },
  }),

  /** One step of a tour, with its tags and its caption. @manual tours.md#steps */
  'protein-step': childRow({
    holdsText: true,
    attributes: {
      /** Its seconds in a movie. */
      duration: withFallback(varied(number(0.1, 600), { sliderRange: [1, 30] }), STEP_SECONDS),
      ...withoutFallbacks({
        ...pick(STRUCTURE_ATTRIBUTES, 'select', 'hide', 'model', 'play'),
        ...LOOK_ATTRIBUTES,
        ...VIEW_ATTRIBUTES,
      }),
    },
    toEntry: ({ id, values: { duration = STEP_SECONDS } }): StepEntry => ({ type: 'step', id, duration }),
  }),
};

const FOLLOWER_ATTRIBUTES = {
  /** The `id` of the viewer. @default Among panels, the first */
  for: text,
  ...PANEL_ATTRIBUTES,
};

/** The tags that go anywhere on the page, and show something of a viewer. */
export const FOLLOWER_TAGS = {
  /** The sequence of a viewer's structure. @manual labels.md#the-sequence-strip */
  'protein-sequence': row({
    attributes: {
      ...FOLLOWER_ATTRIBUTES,
      /** The ids of the chains to list, with spaces between them. @default All chains */
      chain: textual('text', 'A B'),
      /** The name of the structure to list. The viewer's own is `main`. @default The first that has a chain */
      structure: textual('text', 'main'),
    },
  }),

  /** The predicted aligned errors of a viewer's structure, with its scores. @manual predictions.md#the-plot */
  'protein-pae': row({
    attributes: {
      ...FOLLOWER_ATTRIBUTES,
      /** The name of the structure to plot. @default The first that has confidence data */
      structure: textual('text', 'main'),
      /** The colours from no error to 32 Å. @default Dark green to white @manual data.md#choose-the-colours */
      palette,
    },
  }),

  /** A viewer's ligand and its contacts, drawn flat. @manual sites.md#a-flat-diagram */
  'protein-diagram': row({ attributes: { ...FOLLOWER_ATTRIBUTES, ...pick(CONTACT_ATTRIBUTES, 'lengths') } }),
};

export const TAGS = {
  /** Shows molecular structures. @manual element.md */
  'protein-shader': row({
    reads: 'structure',
    attributes: { ...VIEWER_ATTRIBUTES, ...PANEL_ATTRIBUTES, ...INSET_ATTRIBUTES },
  }),
  /** A figure of several panels, at its size on paper. @manual panels.md */
  'protein-panels': row({ reads: 'structure', attributes: { ...SHEET_ATTRIBUTES, ...VIEWER_ATTRIBUTES } }),
  ...CHILD_TAGS,
  ...FOLLOWER_TAGS,
};

export type TagName = keyof typeof TAGS;
export type ChildName = keyof typeof CHILD_TAGS;
export type FollowerName = keyof typeof FOLLOWER_TAGS;
export type AttributesOf<Name extends TagName> = (typeof TAGS)[Name]['attributes'];

type ChildEntry = ReturnType<(typeof CHILD_TAGS)[ChildName]['toEntry']>;

/** The entry of any mark, or of those of one type, such as `Mark<'site'>`. */
export type Mark<Type = string> = Extract<Exclude<ChildEntry, StructureEntry | LayerEntry | StepEntry>, { type: Type }>;

export const isChildName = (name: string): name is ChildName => Object.hasOwn(CHILD_TAGS, name);

export const rowOf = (name: TagName): Row => TAGS[name];

/** A row whose type takes any tag's values. That is safe, since the values were parsed by the row's attributes. */
export const childRowOf = (name: ChildName): ChildRow<Attributes, ChildEntry> => CHILD_TAGS[name];
