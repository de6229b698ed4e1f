/**
 * The attributes of the viewer, in the groups that child tags share with it. The comment on each is its description in
 * editors, Python and the manual: see `tags.ts`.
 */
import { FORMATS } from '../formats/structure/formats.js';
import type { StructureSource } from '../formats/structure/read.js';
import {
  COLOR_SCHEMES,
  CONTROLS,
  DECORATIONS,
  DETAILS,
  HALFTONES,
  SHADINGS,
  USUAL_CONTROLS,
  VISUAL_STYLES,
} from './keywords.js';
import {
  anyOf,
  atomColor,
  content,
  count,
  cssColor,
  entryId,
  exactly,
  files,
  flag,
  imageUrl,
  keyword,
  keywordOr,
  modelNumber,
  number,
  numbers,
  oneOf,
  ordinal,
  paperLength,
  place,
  radius,
  rate,
  selection,
  storedView,
  switchable,
  text,
  textual,
  url,
  varied,
  withFallback,
  type Loadable,
} from './kinds.js';

/** Models a second, and degrees a second, for the bare attributes. */
export const PLAY_RATE = 10;
const SPIN_RATE = 20;

export const MAX_SLICES = 96;
export const MAX_STACKS = 96;

/** What other viewers call the same styles. */
const STYLE_ALIASES = { 'ball-and-stick': 'balls-and-sticks', spheres: 'space-filling', licorice: 'sticks' } as const;

/** A description holds these files as an entry's `source` and `options`: see `file-choice.ts`. */
export const SOURCE_ATTRIBUTES = {
  /** A structure file. @manual files.md */
  src: url,
  /** A Protein Data Bank id, such as `1cbs` or `pdb_00001cbs`. */
  pdbId: entryId,
  /** A UniProt accession or an `AF-…` id. */
  alphafoldId: entryId,
  /** The content of a structure file. */
  data: content<StructureSource>(),
  /** A file of frames, such as XTC, which take the place of the structure's models. @manual trajectories.md */
  trajectory: files<Loadable>('a URL, bytes or a Blob'),
  /** A prediction's errors and scores. @manual predictions.md */
  confidence: files<Loadable | readonly Loadable[]>('URLs, bytes or Blobs'),
};

/** How a structure is made from its file. */
export const READING_ATTRIBUTES = {
  /** The model or frame to show. */
  model: withFallback(modelNumber, 1),
  /** A biological assembly's id, `auto`, `cell` or `mates`. @manual complexes.md#assemblies-and-crystals */
  assembly: textual('text', '1, cell or mates'),
  /** Atoms to hold still from frame to frame. */
  fit: varied(selection, { example: 'backbone' }),
  /** Where helices and strands come from. @manual files.md#secondary-structure */
  secondaryStructure: keyword(['auto', 'file', 'computed']),
  /** The file's format. @default By its content @manual files.md#formats */
  format: oneOf(FORMATS),
};

export const CONTENT_ATTRIBUTES = {
  /** The atoms to show. */
  select: withFallback(selection, 'all'),
  /** The atoms to leave out. */
  hide: withFallback(varied(selection, { takesBlank: true }), 'water'),
  /** The structure's name in the legend and the tooltip. */
  label: text,
  /** Models a second. */
  play: varied(rate(0, 120, PLAY_RATE), { sliderRange: [0, 30] }),
  /** When to download the file. */
  loading: keyword(['lazy', 'eager']),
};

export const STYLE_ATTRIBUTES = {
  /** How the atoms are drawn. @manual figures.md#styles */
  visualStyle: keyword(VISUAL_STYLES, STYLE_ALIASES),
  /** The colour of the atoms. @manual figures.md#colours */
  color: withFallback(atomColor(COLOR_SCHEMES), 'auto'),
  /** The colour of carbon atoms only, or `inherit`. Other atoms keep their element's. @manual figures.md#colours */
  carbonColor: atomColor([...COLOR_SCHEMES, 'inherit']),
  /** 0 is invisible and 1 is solid. */
  opacity: withFallback(number(0, 1), 1),
  /** How shapes are lit or inked. */
  shading: keyword(SHADINGS),
  /** The pattern or image of `ink`. */
  halftone: withFallback(keywordOr(HALFTONES, imageUrl), 'hatch'),
  /** A pattern or image on each shape. */
  decoration: withFallback(keywordOr(DECORATIONS, imageUrl), 'none'),
};

export const SIZE_ATTRIBUTES = {
  /** How thick shapes are drawn. */
  radius,
  /** Divisions round a shape. */
  slices: count(3, MAX_SLICES),
  /** Divisions along a shape. */
  stacks: count(1, MAX_STACKS),
};

export const LOOK_ATTRIBUTES = { ...STYLE_ATTRIBUTES, ...SIZE_ATTRIBUTES };

/** What to show of a structure, and how. */
export const STRUCTURE_ATTRIBUTES = {
  ...SOURCE_ATTRIBUTES,
  ...CONTENT_ATTRIBUTES,
  ...READING_ATTRIBUTES,
  ...LOOK_ATTRIBUTES,
};

/** What the picture draws the eye to. A change of these makes a new scene. */
export const SUBJECT_ATTRIBUTES = {
  /** Atoms to fill the box with. */
  focusOn: varied(selection, { example: 'ligand' }),
  /** Atoms to highlight. */
  highlight: selection,
  /** Atoms that the automatic view looks straight at. @manual camera.md#look-at-a-patch */
  face: selection,
  /** What points up in automatic views. @manual camera.md#which-way-is-up */
  up: textual('an axis or two places', 'z', 'places'),
  /** Degrees from the automatic view. */
  turn: numbers<number>('a yaw in degrees, with a pitch and a roll if wanted', '90', ({ length }) => length <= 3),
  /** Cuts away what lies in front of this place in the first view. @manual figures.md#cuts */
  cut: place,
  /** The colour of the faces that `cut` leaves. @default By style @manual figures.md#cuts */
  cutColor: cssColor,
};

export const DEPTH_ATTRIBUTES = {
  /** A lamp with highlights, or matt colours and the shadows of the whole sky. @manual figures.md#soft-light */
  lighting: keyword(['standard', 'soft']),
  /** The weight of lines along edges and creases. @default By shading */
  outline: switchable(0, 5, 1),
  /** How dark crevices are. @default By shading */
  occlusion: switchable(0, 2, 1),
  /** How much far things fade. @default By shading */
  fog: switchable(0, 2, 1),
  /** The share of the scene to cut away, nearest first. */
  clip: withFallback(number(0, 1), 0),
};

export const CAMERA_ATTRIBUTES = {
  /** A stored view to open with, or one of PyMOL's. @manual camera.md#store-a-view */
  camera: storedView,
  /** Whether far things look smaller. */
  projection: keyword(['perspective', 'orthographic']),
  /** Degrees a second. */
  spin: varied(rate(-3600, 3600, SPIN_RATE), { sliderRange: [-90, 90] }),
  /** How spheres and cylinders are drawn. */
  detail: keyword(DETAILS),
  /** Whether a moving picture may be less sharp. */
  quality: keyword(['auto', 'full']),
};

/** A change of these makes a new picture of the same scene. */
export const PICTURE_ATTRIBUTES = { ...CAMERA_ATTRIBUTES, ...DEPTH_ATTRIBUTES };

export const VIEW_ATTRIBUTES = { ...SUBJECT_ATTRIBUTES, ...PICTURE_ATTRIBUTES };

export const INTERACTION_ATTRIBUTES = {
  /** What a reader can do. @manual page.md#controls */
  controls: withFallback(anyOf(CONTROLS), USUAL_CONTROLS.join(' ')),
  /** The step of a tour to show. @manual tours.md#steps */
  step: withFallback(ordinal, 1),
  /** A description for screen readers. @default The file's title */
  alt: text,
};

export const VIEWER_ATTRIBUTES = { ...STRUCTURE_ATTRIBUTES, ...VIEW_ATTRIBUTES, ...INTERACTION_ATTRIBUTES };

/** These mean something only on a panel of a `<protein-panels>`. */
export const PANEL_ATTRIBUTES = {
  /** A line of text under the panel. `{name}` is its structure's name, and any other field of a report can be used. @manual reports.md#the-summary */
  caption: text,
  /** The columns that the panel takes. */
  span: withFallback(ordinal, 1),
};

export const INSET_ATTRIBUTES = {
  /** The `id` of the panel in which a frame marks what this viewer shows. */
  insetOf: text,
};

export const SHEET_ATTRIBUTES = {
  /** The panels in a row. A narrow page takes fewer. @default Near to a square */
  columns: ordinal,
  /** The width on paper. Text keeps its CSS size there. @default The parent's */
  width: paperLength,
  /** How the panels are lettered. */
  letters: withFallback(exactly(['a', 'A', 'none']), 'a'),
  /** Whether whole structures have one scale, or each fills its box. */
  scale: keyword(['shared', 'own']),
  /** Turning or zooming one viewer does the same to the others. */
  linked: flag,
};
