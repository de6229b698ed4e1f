import type { Id } from '../../description/entries.js';
import type { Radius } from '../../description/kinds.js';
import type { Look } from '../../description/look.js';
import type { Matrix } from '../../math/matrix.js';
import type { Mask } from '../../structure/model.js';
import type { Color } from '../colors/color.js';
import type { Fill } from '../colors/fill.js';
import type { Style } from '../shapes/style.js';

/** The layer or the structure that a fill comes from. */
type Provenance = Pick<Fill, 'label' | 'select' | 'copies'>;

/** Atoms of one member that share everything but their paint. */
export interface Group {
  mask: Mask;
  look: Look;
  /** Colours and opacities that override those of `look`. */
  fills: Fill[];
  provenance?: Provenance;
  /** Whether a layer draws the group in addition to the base drawing. */
  isAdded?: boolean;
  meetsCartoon?: boolean;
  /** The base drawing's atoms, if `mask` has only some of them. */
  whole?: Mask;
  /** The atoms of `mask` that a layer draws instead. They are still painted, for that layer to inherit from. */
  replaced?: Mask;
  /** The atoms of `mask` whose spheres would hide a layer. Those that are painted opaque are replaced too. */
  hiding?: Mask;
  /** Overrides the style of `look`. */
  style?: Style;
}

/** A layer whose atoms are known: a mask for each member. */
export interface MaskedLayer {
  id?: Id;
  label?: string;
  select?: string;
  /** For each member, the copies of an assembly that the layer applies to. By default all. */
  copies?: (number[] | undefined)[];
  masks: Mask[];
  look: Partial<Look>;
  /** The CSS colour of a line round its patch of a surface. */
  border?: string;
  /** Whether it colours what a close-up is about. The other panels of a sheet take the colour of its carbons. */
  isSubject?: boolean;
  /** `masks`, plus the atoms of other layers that are bonded to them. */
  whole?: Mask[];
  /** Layers with no style that colour some of its atoms. */
  recoloredBy?: MaskedLayer[];
  /** The atoms that the layer takes out of the base drawing. */
  replaces?: Mask[];
}

/** Colours one member by a page's data. */
export interface Coloring {
  /** The layer that the data's tag is inside. */
  layerId?: Id;
  /** Returns the groups with the data's colours. `within` limits the atoms that are coloured. */
  apply(groups: Group[], within?: Mask): Group[];
}

/** What a member looks like where its tag does not say. */
export interface Defaults {
  /** In place of the automatic colours of its chains and carbons. */
  tint?: Color;
  radius?: Radius;
  /** Whether a cartoon's glycans stay balls and sticks. */
  keepsSugars?: boolean;
}

/** All that decides how one member is drawn, besides its tag's look. */
export interface Styling extends Defaults {
  /** The atoms of the base drawing, which the structure's tag draws without any layer. */
  base: Mask;
  layers: MaskedLayer[];
  colorings: Coloring[];
  /** For atoms that are shown apart from the rest: the style of their base drawing, their copies, and their motion. */
  piece?: Pick<Look, 'visualStyle'> & { copies?: number[]; motion: Matrix };
}
