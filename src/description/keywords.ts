/** The words that attributes choose from. */

export const VISUAL_STYLES = [
  'cartoon',
  'ribbons',
  'tubes',
  'ribbons-and-tubes',
  'frenet-frames',
  'space-filling',
  'balls-and-sticks',
  'sticks',
  'surface',
  'symbols',
  'cylinders',
  'none',
] as const;
/** The schemes that colour by a field round the atoms. */
export const FIELDS = ['potential', 'lipophilicity'] as const;
export const COLOR_SCHEMES = [
  'auto',
  'element',
  'chain',
  'rainbow',
  'region',
  'residue',
  'hydrophobicity',
  'b-factor',
  'plddt',
  'copy',
  'domain',
  'molecule',
  'radial',
  ...FIELDS,
] as const;
export const SHAPE_KINDS = ['sphere', 'hemisphere', 'cylinder', 'cone', 'tube', 'ribbon', 'cell'] as const;
export const SHADINGS = ['smooth', 'toon', 'ink', 'wireframe'] as const;
export const HALFTONES = ['hatch', 'crosshatch', 'stipple', 'lines'] as const;
export const DECORATIONS = ['none', 'labels', 'stripes', 'checker'] as const;
export const DETAILS = ['auto', 'mesh', 'impostor'] as const;
export const PALETTE_NAMES = [
  'viridis',
  'magma',
  'inferno',
  'plasma',
  'cividis',
  'turbo',
  'blues',
  'greens',
  'greys',
  'oranges',
  'purples',
  'reds',
  'red-blue',
  'blue-red',
  'red-yellow-blue',
  'purple-green',
  'brown-teal',
  'spectral',
] as const;
export const CORNERS = ['top-left', 'top-right', 'bottom-left', 'bottom-right'] as const;
export const USUAL_CONTROLS = ['rotate', 'pan', 'zoom', 'pick', 'tooltip'] as const;
export const EXTRA_CONTROLS = ['toolbar', 'player', 'drop', 'measure', 'steps'] as const;
export const CONTROLS = [...USUAL_CONTROLS, ...EXTRA_CONTROLS];

export type VisualStyle = (typeof VISUAL_STYLES)[number];
export type SchemeName = (typeof COLOR_SCHEMES)[number];
export type FieldName = (typeof FIELDS)[number];
export type ShapeKind = (typeof SHAPE_KINDS)[number];
export type Shading = (typeof SHADINGS)[number];
export type Detail = (typeof DETAILS)[number];
export type PaletteName = (typeof PALETTE_NAMES)[number];
export type Corner = (typeof CORNERS)[number];
export type Control = (typeof CONTROLS)[number];
