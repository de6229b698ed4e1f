import type { ContactKind } from '../../analysis/contacts/kind-names.js';
import type { Work } from '../../base/work.js';
import type { ReadOptions } from '../../formats/structure/read.js';
import type { Vec3d } from '../../math/vec3d.js';
import type { Mask } from '../../structure/model.js';
import type { Group } from '../atoms/group.js';
import type { Description, FileSource, Id, LoadedFile, Mark } from '../description.js';
import type { Caption, Drawing, Extent } from '../drawable.js';
import type { Look } from '../look.js';
import type { SceneMember } from '../members/member.js';
import type { Selector } from '../members/selector.js';

/** A layer whose atoms are known: a mask for each member. */
export interface MaskedLayer {
  id?: Id;
  masks: Mask[];
  look: Partial<Look>;
  /** These and the atoms of other layers that they are bonded to. */
  whole?: Mask[];
  /** The atoms that it takes out of the base drawing. */
  replaces?: Mask[];
}

/** What a close-up is of. */
export interface CloseUpTarget {
  key: string;
  masks: Mask[];
  extent: Extent;
  /** What to frame, if that is more. */
  frame?: Extent;
  /** Lines that should not be seen end-on. */
  lines?: { from: Vec3d; to: Vec3d }[];
}

/** A page's own data on one member. */
export interface Coloring {
  member: SceneMember;
  /** The layer that it is inside. */
  layerId?: Id;
  /** What it makes of some groups, or of those of their atoms that are in `within`. */
  apply(groups: Group[], within?: Mask): Work<Group[]>;
}

/** A scene while it is being built. Marks add to it, and the atoms are drawn after them. */
export interface Draft {
  description: Description;
  selector: Selector;
  contents: Map<Id, LoadedFile>;
  /** These come before the description's own. */
  layers: MaskedLayer[];
  colorings: Coloring[];
  drawings: Drawing[];
  captions: Caption[];
  /** What each mark has to tell its tag, such as a measured value. */
  results: Map<Id, unknown>;
  /** What to frame, unless the page says otherwise. */
  subject?: CloseUpTarget;
  /** Sets of atoms, each a mask for each member, that a close-up never cuts away. */
  kept: Mask[][];
  contactKinds: Set<ContactKind>;
}

/** One kind of mark. */
export interface MarkType<Own extends Mark = Mark> {
  /** For a mark with a source: gives the `data` of its content. */
  read?(source: FileSource, options: Pick<ReadOptions, 'signal' | 'onProgress'>): Promise<unknown>;
  /** What it throws is shown in the box, and leaves the rest of the scene standing. */
  build(mark: Own, draft: Draft): Work<void>;
}
