import type { Look } from './look.js';
import type { ShapeKind } from './marker-shapes.js';

export interface Layer extends Partial<Look> {
  select?: string;
}

/** A shape or a measured distance. Each place is an attribute's name and its value: `x y z` or a selection. */
export interface Marker extends Partial<Pick<Look, 'radius' | 'slices' | 'stacks' | 'opacity'>> {
  kind: ShapeKind | 'distance';
  places: [attribute: string, value: string][];
  color?: string;
}

/** What a page asks to have drawn. */
export interface Script {
  select?: string;
  hide?: string;
  highlight?: string;
  look: Look;
  layers: Layer[];
  markers: Marker[];
  hasOcclusion: boolean;
  /** Changes when CSS colours such as `currentColor` may have. */
  theme: string;
}
