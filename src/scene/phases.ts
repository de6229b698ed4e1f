/**
 * How marks add to a scene. A build has three phases, and each mark may take part in any of them. A mark returns what
 * it adds and changes nothing, so it can depend only on the phases before.
 */
import type { FoundContact } from '../analysis/contacts/contacts.js';
import type { Interface } from '../analysis/measure-interface.js';
import type { Work } from '../base/work.js';
import type { Description } from '../description/description.js';
import type { FileSource, Id } from '../description/entries.js';
import type { Mark } from '../description/tags.js';
import type { SourceOptions } from '../formats/io/source.js';
import type { Rotation } from '../math/rotation.js';
import type { Vec3d } from '../math/vec3d.js';
import type { Mask } from '../structure/model.js';
import type { Painting } from './atoms/atom-drawings.js';
import type { Coloring, Defaults, MaskedLayer, Styling } from './atoms/group.js';
import type { ColorKey } from './colors/key.js';
import type { Drawing } from './drawing.js';
import type { LoadedFile } from './members/loaded-file.js';
import type { SceneMember } from './members/member.js';
import type { NamedValues, Selector } from './members/selector.js';
import type { Caption, Note, Scene } from './scene.js';
import type { Extent } from './shapes/extent.js';

/** What a mark is told of the scene so far. */
export interface Stage {
  description: Description;
  files: Map<Id, LoadedFile>;
  selector: Selector;
}

/** The stage once the atoms are drawn. */
export interface DrawnStage<Result = unknown> extends Stage {
  drawings: Drawing[];
  /** One for each member, unless there is an `Opening`. */
  paintings: Painting[];
  /** As in `Scene`. */
  reference?: Scene<Result>;
}

/** How the atoms are moved apart, in pieces. Marks and selections go on seeing them where they were. */
export interface Opening {
  /** Splits the styling of the member with this index into one for each piece. */
  pieces(styling: Styling, member: number): Styling[];
  movedCaption(caption: Caption): Caption;
  movedExtent(extent: Extent): Work<Extent>;
  /** As in `Scene`. */
  side: Rotation;
}

export interface AddedLayers {
  /** These come before the description's layers. */
  layers?: MaskedLayer[];
  colorings?: Map<SceneMember, Coloring>;
  defaults?: Map<SceneMember, Defaults>;
  /** Atoms that a close-up never cuts away: a mask for each member. */
  kept?: Mask[];
  opening?: Opening;
}

/** How a close-up clears the view of its subject. */
export interface CutShape {
  /** Where the cut's floor is, from 0 in the subject's middle to 1 at its front. */
  lift: number;
  /** The share of their strength that far surroundings keep. */
  receded: number;
}

/** The subject of a close-up. */
export interface CloseUpTarget {
  key: string;
  masks: Mask[];
  extent: Extent;
  /** What to frame, if that is more than `extent`. */
  frame?: Extent;
  /** Lines that should not be seen end-on, least of all one that `mustShow`, such as a metal's bond. */
  lines?: { from: Vec3d; to: Vec3d; mustShow?: boolean }[];
  /** For a subject with two sides: a unit vector from one to the other. The close-up looks at right angles to it. */
  across?: Vec3d;
  cut?: CutShape;
}

interface AddedDrawings<Result = never> extends Pick<AddedLayers, 'kept'> {
  drawings?: Drawing[];
  captions?: Caption[];
  keys?: ColorKey[];
  note?: Note;
  /** What to frame, unless the page or an earlier mark says otherwise. */
  target?: CloseUpTarget;
  /** The unit vector that should point up, unless the page or an earlier mark says otherwise. */
  up?: Vec3d;
  /** What the mark reports to its tag, such as a measured value. */
  result?: Result;
}

/** What a mark adds to a report. */
export interface Measured {
  /** In ångströms or degrees. */
  measurement?: { kind: 'distance' | 'angle' | 'dihedral'; value: number };
  /** All that were found, also those that the picture leaves out where two would join the same atoms. */
  contacts?: FoundContact[];
  /** With the indices of the members that have its residues. */
  interface?: Interface & { members: number[] };
}

/** One type of mark. What a phase throws is shown in the box, and leaves the rest of the scene standing. */
export interface MarkType<ThisMark extends Mark = Mark, Result = never> {
  /** For a mark with a source. */
  read?(source: FileSource, options: SourceOptions): Promise<Pick<LoadedFile, 'table' | 'map'>>;
  /** First: a word for selections. */
  values?(mark: ThisMark, stage: Stage): Work<NamedValues>;
  /** Second: how atoms are drawn. */
  layers?(mark: ThisMark, stage: Stage): Work<AddedLayers | undefined>;
  /** Last: the mark's shapes and text. */
  drawings?(mark: ThisMark, stage: DrawnStage<Result>): Work<AddedDrawings<Result> | undefined>;
  /** For a report, which may come without the last two phases. It finds what they do, by the same function. */
  measure?(mark: ThisMark, stage: Stage): Work<Measured | undefined>;
}

/** Makes some work on a mark run once in a build, however many phases need it. */
export function oncePerBuild<ThisMark extends Mark, Found>(find: (mark: ThisMark, stage: Stage) => Work<Found>) {
  /** By the `files` of a build, which no other build shares, and then by the mark's id. */
  const builds = new WeakMap<object, Map<Id, Found>>();
  return function* (mark: ThisMark, stage: Stage): Work<Found> {
    const found = builds.get(stage.files) ?? new Map<Id, Found>();
    builds.set(stage.files, found);
    if (!found.has(mark.id)) found.set(mark.id, yield* find(mark, stage));
    return found.get(mark.id)!;
  };
}
