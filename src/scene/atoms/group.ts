import type { Work } from '../../base/work.js';
import type { Mask } from '../../structure/model.js';
import type { Fill } from '../colors/fill.js';
import type { Drawing } from '../drawable.js';
import type { Look } from '../look.js';
import type { Style } from '../styles/style.js';

/** Atoms of one member that share everything but their paint. */
export interface Group {
  mask: Mask;
  look: Look;
  /** Colours and opacities that cover the look's own. */
  fills: Fill[];
  meetsCartoon?: boolean;
  /** The base drawing's atoms, if this is only some of them. */
  whole?: Mask;
  /** Takes the place of the look's. */
  style?: Style;
  /** Has the last word on each of its drawings. */
  refine?(drawing: Drawing): Work<Drawing>;
}
