/** The attributes of the viewer, and those that child tags share with it. */
import { FORMATS } from '../formats/structure/formats.js';
import {
  COLOR_SCHEMES,
  DECORATIONS,
  DETAILS,
  HALFTONES,
  isUrl,
  MAX_SLICES,
  MAX_STACKS,
  SHADINGS,
  VISUAL_STYLES,
  type ColorFunction,
} from './look.js';
import { formatPose, parsePose } from './pose.js';
import {
  anyOf,
  count,
  cssColor,
  keyword,
  keywordOr,
  modelNumber,
  number,
  numbers,
  oneOf,
  ordinal,
  radius,
  switchable,
  text,
  withFallback,
  type Kind,
} from './values.js';

const USUAL_CONTROLS = ['rotate', 'pan', 'zoom', 'pick', 'tooltip'] as const;
export const EXTRA_CONTROLS = ['toolbar', 'player', 'drop', 'measure', 'steps'] as const;
export const CONTROLS = [...USUAL_CONTROLS, ...EXTRA_CONTROLS];
export type Control = (typeof CONTROLS)[number];

/** Models a second, and degrees a second, for the bare attributes. */
export const PLAY_RATE = 10;
const SPIN_RATE = 20;

const imageUrl: Kind<string> = {
  parse: (given) => (isUrl(`${given}`) ? `${given}` : undefined),
  allowed: 'the URL of an image',
};

function colorOr(words: readonly string[]): Kind<string | ColorFunction> {
  const { parse, allowed } = keywordOr(words, cssColor);
  return {
    parse: (given, isColor) => (typeof given === 'function' ? (given as ColorFunction) : parse(given, isColor)),
    allowed,
    words,
  };
}
/** What other viewers call the same styles. */
const STYLE_ALIASES = new Map([
  ['ball-and-stick', 'balls-and-sticks'],
  ['spheres', 'space-filling'],
  ['licorice', 'sticks'],
]);
const style = keyword(VISUAL_STYLES);
const visualStyle: typeof style = {
  ...style,
  parse: (given, isColor) => style.parse(STYLE_ALIASES.get(String(given).trim().toLowerCase()) ?? given, isColor),
  words: [...VISUAL_STYLES, ...STYLE_ALIASES.keys()],
};
const camera: Kind<string> = {
  parse(given) {
    const pose = parsePose(String(given));
    return pose && formatPose(pose);
  },
  allowed: 'a string that was read from the camera property',
};

/** `data` is only a property. The file that these choose reaches a description as its tag's `source`. */
export const FILE_ATTRIBUTES = {
  src: text,
  data: { parse: (given: unknown) => given, allowed: 'text, bytes or a Blob', takesBlank: true },
};

export const SIZE_ATTRIBUTES = { radius, slices: count(3, MAX_SLICES), stacks: count(1, MAX_STACKS) };

export const LOOK_ATTRIBUTES = {
  ...SIZE_ATTRIBUTES,
  opacity: withFallback(number(0, 1), 1),
  visualStyle,
  color: withFallback(colorOr(COLOR_SCHEMES), 'auto'),
  carbonColor: colorOr([...COLOR_SCHEMES, 'inherit']),
  shading: keyword(SHADINGS),
  halftone: keywordOr(HALFTONES, imageUrl),
  decoration: keywordOr(DECORATIONS, imageUrl),
};

/** What to show of a structure, and how. */
export const STRUCTURE_ATTRIBUTES = {
  ...LOOK_ATTRIBUTES,
  ...FILE_ATTRIBUTES,
  label: text,
  pdbId: text,
  alphafoldId: text,
  format: oneOf(FORMATS),
  assembly: text,
  trajectory: { parse: (given: unknown) => given, allowed: 'a URL, bytes or a Blob' },
  confidence: { parse: (given: unknown) => given, allowed: 'URLs, bytes or Blobs' },
  fit: text,
  model: withFallback(modelNumber, 1),
  play: withFallback(switchable(0, 120, PLAY_RATE), 0),
  secondaryStructure: keyword(['auto', 'file', 'computed']),
  select: withFallback(text, 'all'),
  hide: { ...withFallback(text, 'water'), takesBlank: true },
  loading: keyword(['lazy', 'eager']),
};

export const VIEW_ATTRIBUTES = {
  detail: keyword(DETAILS),
  quality: keyword(['auto', 'full']),
  outline: switchable(0, 5, 1),
  occlusion: switchable(0, 2, 1),
  fog: switchable(0, 2, 1),
  clip: withFallback(number(0, 1), 0),
  focusOn: text,
  up: text,
  turn: numbers('a yaw in degrees, with a pitch and a roll if wanted', ({ length }) => length <= 3),
  camera,
  projection: keyword(['perspective', 'orthographic']),
  spin: withFallback(switchable(-3600, 3600, SPIN_RATE), 0),
  highlight: text,
};

export const VIEWER_ATTRIBUTES = {
  ...STRUCTURE_ATTRIBUTES,
  ...VIEW_ATTRIBUTES,
  step: withFallback(ordinal, 1),
  controls: withFallback(anyOf(CONTROLS), USUAL_CONTROLS.join(' ')),
  alt: text,
};
