/** Which attributes have a control, and of what sort. */

export interface Field {
  name: string;
  /** Keywords, the default first. A blank one stands for the attribute's absence. */
  options?: string[];
  /** A slider's least, greatest and step, and where it rests while the attribute is absent. */
  range?: [min: number, max: number, step: number, rest: number];
  /** The placeholder of a text box. */
  hint?: string;
  /** An attribute that is on by being there. */
  isFlag?: boolean;
}

const choice = (name: string, options: string, hint?: string): Field => ({ name, options: options.split(' '), hint });
const slider = (name: string, ...range: NonNullable<Field['range']>): Field => ({ name, range });
const text = (name: string, hint: string): Field => ({ name, hint });
const flag = (name: string): Field => ({ name, isFlag: true });
/** For a tag that takes the value from the viewer unless it has its own. */
const inherited = (field: Field): Field => ({ ...field, options: ['', ...field.options!] });

export const SHADING = choice('shading', 'smooth toon ink wireframe');

const STYLE = choice(
  'visual-style',
  'cartoon ribbons tubes ribbons-and-tubes frenet-frames space-filling balls-and-sticks sticks surface symbols',
);
// With no colour at all, ink leaves its paper bare.
const COLOR = choice(
  'color',
  ' auto element chain molecule rainbow region residue hydrophobicity b-factor plddt copy domain',
  'or CSS colour',
);
const CARBON_COLOR = text('carbon-color', 'CSS colour or scheme');
const LABELS = choice('labels', 'contacts all none');
const LABEL = text('label', 'Its name in the legend');
const CSS_COLOR = text('color', 'CSS colour');
const OPACITY = slider('opacity', 0, 1, 0.05, 1);
const RADIUS = text('radius', '1.2 or 80%');
const SELECT = text('select', 'all');
const KINDS = text('kinds', 'hydrogen-bond salt-bridge');
const MODEL = text('model', '1 or all');
const PALETTE = choice(
  'palette',
  ' viridis magma inferno plasma cividis turbo blues greens greys oranges purples reds ' +
    'red-blue blue-red red-yellow-blue purple-green brown-teal spectral',
  'or CSS colours',
);

/** The viewer's own attributes. */
export const GROUPS: Record<string, Field[]> = {
  Look: [
    STYLE,
    COLOR,
    choice('halftone', 'hatch crosshatch stipple lines', 'or image URL'),
    choice('decoration', 'none labels stripes checker', 'or image URL'),
    OPACITY,
  ],
  Depth: [
    slider('outline', 0, 3, 0.1, 0),
    slider('occlusion', 0, 2, 0.1, 1),
    slider('fog', 0, 2, 0.05, 0.5),
    slider('clip', 0, 1, 0.01, 0),
  ],
  Atoms: [
    SELECT,
    text('hide', 'water'),
    text('highlight', 'resi 25'),
    text('focus-on', 'ligand'),
    text('up', 'z'),
    text('turn', '90'),
    CARBON_COLOR,
  ],
  Shape: [
    RADIUS,
    slider('slices', 3, 48, 1, 12),
    slider('stacks', 1, 48, 1, 10),
    choice('detail', 'auto mesh impostor'),
  ],
  View: [
    choice('projection', 'perspective orthographic'),
    slider('spin', -90, 90, 5, 0),
    choice('quality', 'auto full'),
    text('controls', 'rotate pan zoom pick tooltip'),
    text('camera', ''),
    text('alt', 'A description'),
  ],
  File: [
    LABEL,
    text('assembly', '1, cell or mates'),
    text('step', '1'),
    MODEL,
    slider('play', 0, 30, 1, 0),
    text('fit', 'backbone'),
    choice('secondary-structure', 'auto file computed'),
    text('format', 'from the content'),
    choice('loading', 'lazy eager'),
  ],
};

export const VIEWER_FIELDS = [SHADING, ...Object.values(GROUPS).flat()];

/** The tags that can be added, in the order of their buttons. */
export const TAG_FIELDS = {
  'protein-layer': [SELECT, inherited(STYLE), COLOR, CARBON_COLOR, inherited(SHADING), RADIUS, OPACITY, LABEL],
  'protein-site': [
    text('select', 'the likeliest ligand'),
    slider('within', 0, 12, 0.5, 4),
    LABELS,
    KINDS,
    CARBON_COLOR,
    flag('surface'),
  ],
  'protein-interface': [text('from', 'chain A'), text('to', 'chain B'), LABELS, KINDS],
  'protein-membrane': [SELECT, CSS_COLOR, slider('opacity', 0, 1, 0.05, 0.5)],
  'protein-contacts': [text('from', 'ligand'), text('to', 'polymer'), KINDS, CSS_COLOR, flag('lengths')],
  'protein-label': [text('select', 'resi 25'), text('text', '{resn} {resi}'), choice('each', ' residue atom chain')],
  'protein-distance': [text('from', 'A/25/CA'), text('to', 'B/25/CA'), CSS_COLOR],
  'protein-angle': [text('points', 'A/25/N, A/25/CA, A/25/C'), CSS_COLOR],
  'protein-shape': [
    choice('kind', 'sphere hemisphere cylinder cone tube ribbon cell'),
    text('at', 'A selection, or x y z'),
    text('to', 'A selection, or x y z'),
    text('points', 'Places, with commas'),
    text('radius', '1'),
    CSS_COLOR,
    OPACITY,
  ],
  'protein-legend': [choice('position', 'top-left top-right bottom-left bottom-right')],
  'protein-sequence': [text('chain', 'A B'), text('structure', 'main')],
  'protein-pae': [text('structure', 'main'), PALETTE],
  'protein-structure': [
    text('name', 'Its word in selections'),
    LABEL,
    MODEL,
    SELECT,
    STYLE,
    COLOR,
    CARBON_COLOR,
    OPACITY,
    text('align-to', 'main'),
    text('align-on', 'polymer'),
  ],
  'protein-data': [
    text('column', 'b-factor'),
    PALETTE,
    text('range', 'low high'),
    text('size', '0.3 1.5'),
    text('missing', 'CSS colour'),
    text('label', 'Title of the legend'),
    SELECT,
    choice('numbering', 'author label sequence'),
    text('chain-column', 'by its name'),
    text('residue-column', 'by its name'),
  ],
  'protein-map': [
    text('level', '1.5 sigma'),
    text('around', 'ligand'),
    slider('within', 1, 10, 0.1, 2),
    choice('visual-style', 'mesh surface'),
    CSS_COLOR,
    text('negative-color', 'CSS colour'),
    OPACITY,
  ],
  'protein-step': [
    text('caption', 'What the reader sees here'),
    inherited(STYLE),
    COLOR,
    inherited(SHADING),
    SELECT,
    text('focus-on', 'ligand'),
    text('turn', '90'),
    text('camera', 'Automatic'),
    text('duration', '4 seconds'),
  ],
} satisfies Record<string, Field[]>;

export type TagName = keyof typeof TAG_FIELDS;
