import { CONTACT_KINDS, DEFAULT_CONTACT_KINDS } from '../analysis/contacts/kind-names.js';
import { FORMATS, type Format, type StructureSource } from '../formats/structure/read.js';
import { formatPose, parsePose } from '../scene/camera/pose.js';
import { SCHEMES } from '../scene/colors/index.js';
import {
  DECORATIONS,
  DETAILS,
  HALFTONES,
  isUrl,
  MAX_SLICES,
  MAX_STACKS,
  SHADINGS,
  type Detail,
  type Look,
} from '../scene/look.js';
import { STYLES } from '../scene/styles/index.js';
import type { SecondaryStructure } from '../structure/secondary/regions.js';
import { isCssColor } from './css-color.js';
import type { Loadable } from './file-choice.js';
import { count, keyword, keywordOr, number, ordinal, radius, switchable, text, words, type Kind } from './values.js';

export const CONTROLS = ['rotate', 'pan', 'zoom', 'pick', 'tooltip', 'toolbar', 'player', 'drop', 'measure'] as const;
export type Control = (typeof CONTROLS)[number];

/** The typed values of the attributes that say what to show of a structure, and how. */
export interface StructureValues extends Look {
  src: string;
  pdbId: string;
  alphafoldId: string;
  data: StructureSource;
  format: Format;
  assembly: string;
  trajectory: Loadable;
  fit: string;
  model: number | 'all';
  play: number;
  secondaryStructure: SecondaryStructure;
  select: string;
  hide: string;
  loading: 'lazy' | 'eager';
}

/** The same for all the attributes of `<protein-shader>`. */
export interface ViewerValues extends StructureValues {
  detail: Detail;
  quality: 'auto' | 'full';
  outline: number;
  occlusion: number;
  fog: number;
  clip: number;
  focusOn: string;
  camera: string;
  projection: 'perspective' | 'orthographic';
  spin: number;
  controls: string;
  highlight: string;
  alt: string;
}

/** Models a second, and degrees a second, for the bare attributes. */
export const PLAY_RATE = 10;
const SPIN_RATE = 20;

const pattern = (names: readonly string[]) => keywordOr(names, 'the URL of an image', isUrl);
const colorText = keywordOr([...SCHEMES.keys()], 'a CSS colour', isCssColor);

const color: Kind = { ...colorText, parse: (value) => (typeof value === 'function' ? value : colorText.parse(value)) };

export const CSS_COLOR: Kind = {
  parse: (value) => (isCssColor(String(value)) ? String(value) : undefined),
  allowed: 'a CSS colour',
};

export const CONTACT_KIND_LIST = words(CONTACT_KINDS, DEFAULT_CONTACT_KINDS.join(' '));

export const SIZE_KINDS = {
  radius,
  slices: count(3, MAX_SLICES),
  stacks: count(1, MAX_STACKS),
  opacity: number(0, 1, 1),
};

export const LOOK_KINDS: Record<keyof Look, Kind> = {
  ...SIZE_KINDS,
  visualStyle: keyword(Object.keys(STYLES)),
  color,
  carbonColor: { ...color, fallback: undefined },
  shading: keyword(SHADINGS),
  halftone: pattern(HALFTONES),
  decoration: pattern(DECORATIONS),
};

export const STRUCTURE_KINDS: Record<keyof StructureValues, Kind> = {
  ...LOOK_KINDS,
  src: text(),
  pdbId: text(),
  alphafoldId: text(),
  data: { parse: (value) => value, allowed: 'text, bytes or a Blob', takesBlank: true },
  format: keyword(FORMATS, null),
  assembly: text(),
  trajectory: { parse: (value) => value, allowed: 'a URL, bytes or a Blob' },
  fit: text(),
  model: {
    ...ordinal,
    parse: (value) => ordinal.parse(value) ?? keyword(['all']).parse(value),
    allowed: `${ordinal.allowed}, or all`,
  },
  play: switchable(0, 120, PLAY_RATE, 0),
  secondaryStructure: keyword(['auto', 'file', 'computed']),
  select: text('all'),
  hide: text('water', true),
  loading: keyword(['lazy', 'eager']),
};

export const VIEWER_KINDS: Record<keyof ViewerValues, Kind> = {
  ...STRUCTURE_KINDS,
  detail: keyword(DETAILS),
  quality: keyword(['auto', 'full']),
  outline: switchable(0, 5, 1),
  occlusion: switchable(0, 2, 1),
  fog: switchable(0, 2, 1),
  clip: number(0, 1, 0),
  focusOn: text(),
  camera: {
    parse(value) {
      const pose = parsePose(String(value));
      return pose && formatPose(pose);
    },
    allowed: 'a string that was read from the camera property',
  },
  projection: keyword(['perspective', 'orthographic']),
  spin: switchable(-3600, 3600, SPIN_RATE, 0),
  controls: words(CONTROLS, CONTROLS.slice(0, 5).join(' ')),
  highlight: text(),
  alt: text(),
};
