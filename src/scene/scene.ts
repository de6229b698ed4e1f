/** What is built from a description and its files. It does not depend on the box or the camera. */
import type { Superposition } from '../analysis/superposition/superposition.js';
import type { Description } from '../description/description.js';
import type { Id } from '../description/entries.js';
import type { Pose } from '../description/pose.js';
import type { Matrix } from '../math/matrix.js';
import type { Rotation } from '../math/rotation.js';
import type { Vec3d } from '../math/vec3d.js';
import type { Mask } from '../structure/model.js';
import type { MaskedLayer } from './atoms/group.js';
import type { Color } from './colors/color.js';
import type { ColorKey } from './colors/key.js';
import type { Drawing } from './drawing.js';
import type { LoadedFile } from './members/loaded-file.js';
import type { SceneMember } from './members/member.js';
import type { Selector } from './members/selector.js';
import type { Occlusion } from './occlusion.js';
import type { Extent } from './shapes/extent.js';
import type { Shape } from './shapes/shape.js';

/** What a close-up cuts away in one view. Lengths are in view space; `close-up/cutaway.ts` explains the shape. */
export interface Cutaway {
  /** Of the subject. */
  center: Vec3d;
  radius: number;
  /** Half the width and height of the funnel's floor, and its z. */
  width: number;
  height: number;
  floor: number;
  /** The share of their strength that far surroundings lose. */
  recession: number;
  /** How far a point of view space is inside what is cut away, in ångströms. It is negative outside. */
  depthAt(point: Vec3d): number;
  /** How much farther from the eye a shape is drawn, in ångströms. Its place in the picture stays the same. */
  setbackOf(drawing: Drawing, shape: Pick<Shape, 'kind'>): number;
  /** The share that is left of a point of view space. `toView` is the matrix of the drawing's copy. */
  clearnessAt(drawing: Drawing, shape: Pick<Shape, 'kind'>, owner: number, point: Vec3d, toView: Matrix): number;
}

export interface CutawayView {
  pose: Pose;
  matrix: Matrix;
  near: number;
}

export interface CloseUp {
  /** Stays the same for as long as the page asks for the same subject. */
  key: string;
  /** Where its subject is. */
  subject: Extent;
  /** What is framed: the subject, with whatever belongs in its picture. */
  frame: Extent;
  /** The most ångströms by which its cutaway sets ribbons back. */
  setback: number;
  /** Of a site or an interface: the atoms of its figure, as a mask for each member. */
  kept?: Mask[];
  /** The best side to see it from in a wide box, or else the `usual` one. */
  rotation(usual: Rotation, up?: Vec3d): Rotation;
  cutaway(view: CutawayView): Cutaway | undefined;
}

/** Text that names or measures something in the scene. */
export interface Caption {
  /** Blank where the mark's tag holds HTML instead. */
  text: string;
  at: Vec3d;
  /** How far in front of `at` the thing that it names reaches, in ångströms. */
  clearance: number;
  /** The colour of what the caption names, which the text takes on. */
  color?: Color;
  /** A unit vector: the preferred direction from what the caption names to its text. */
  outward?: Vec3d;
  /** Whether the text lies right on `at` wherever there is room. */
  isPinned?: boolean;
  /** Whether the text goes in the free space round the molecule, with a leader to `at`, so as not to cover a surface. */
  goesOutside?: boolean;
  /** The named atoms, as they are drawn. The text goes beside them. */
  balls?: { center: Vec3d; radius: number }[];
  /** For a chain or a domain: whether an atom is part of it. The text goes in the free space round the molecule. */
  names?(member: SceneMember, atom: number): boolean;
}

/** Gives what some data says of an atom of a member's model, for the tooltip; blank if it says nothing. */
export type Note = (member: SceneMember, atom: number) => string;

/** `Result` is what marks tell their tags. */
export interface Scene<Result = unknown> {
  /** What it was built from. */
  description: Description;
  files: Map<Id, LoadedFile>;
  members: SceneMember[];
  selector: Selector;
  /** Of each structure that is superposed, for its first model. */
  alignments: Map<Id, Superposition>;
  drawings: Drawing[];
  /** Under `cut`: the whole drawings, and the plane as its normal towards what is cut away, and its offset along that. */
  uncut?: { drawings: Drawing[]; plane: [x: number, y: number, z: number, offset: number] };
  /** The marks' layers, and then the description's. */
  layers: MaskedLayer[];
  extent: Extent;
  /** The part of `extent` that the first view shows. */
  framed: Extent;
  /** The extent of the selected atoms, whatever their style, in the `reference` if there is one. It decides the first view's rotation. */
  bulk: Extent;
  occlusion?: Occlusion;
  closeUp?: CloseUp;
  /** The unit vector that points up in automatic views, if one has to. */
  up?: Vec3d;
  /** The rotation of automatic views in a wide box, if `face` or a mark has chosen it. */
  side?: Rotation;
  /** The scene that automatic views frame, if not this one: a docking with all poses, or a series' first model. */
  reference?: Scene<Result>;
  /** The keys to the colours of marks. The keys for atoms follow from their paint. */
  keys: ColorKey[];
  notes: Note[];
  /** By the ids of their marks. */
  captions: Map<Id, Caption[]>;
  results: Map<Id, Result>;
  failures: Map<Id, Error>;
}
