/** All that a `Viewer` knows of where it is shown, and all that it says to whoever shows it. */
import type { Stats } from '../render/stats.js';
import type { Pixels } from '../render/tiles.js';
import type { View } from '../scene/camera/view.js';
import type { Color } from '../scene/colors/color.js';
import type { Id, LoadedFile } from '../scene/description.js';
import type { Scene } from '../scene/drawable.js';
import type { ShownAtom } from '../scene/members/member.js';

export interface BoxSize {
  /** In CSS pixels. */
  width: number;
  height: number;
  /** In the screen's pixels. */
  pixelWidth: number;
  pixelHeight: number;
  /** How much the page enlarges the box, by transforms and zoom. */
  scale: number;
}

export interface Page {
  /** It changes when the box moves to another document. */
  readonly window: AnimationFrameProvider & { devicePixelRatio: number };
  readonly isConnected: boolean;
  /** Whether the box is near enough to the viewport for a lazy download, and whether anyone can see it. */
  readonly isNear: boolean;
  readonly isVisible: boolean;
  readonly prefersStill: boolean;
  /** `undefined` while the box is not laid out. */
  measure(): BoxSize | undefined;
  theme(): { ink: Color; paper: Color };
  /** `undefined` for what is no CSS colour. */
  parseColor(css: string): Color | undefined;
  /** Takes a picture, which may be smaller than the box, or `null` for none. */
  show(picture: Pixels | null): void;
}

/** An `id` says which entry of the description a report is about. */
export interface Reports {
  /** The viewer's state has changed. It expects a call of `catchUp` soon. */
  change(): void;
  progress(id: Id, loaded: number, total: number): void;
  /** An entry has other content, or none. It is not in the scene yet. */
  content(id: Id, content?: LoadedFile): void;
  /** A new file, model or assembly is in the scene, with its camera. */
  load(id: Id, content: LoadedFile, isNewFile: boolean): void;
  /** Another model of the same file is on show: because the description says so, or as the next step of playing. */
  model(id: Id, model: number, isPlaying: boolean): void;
  error(error: Error, id?: Id): void;
  warning(attribute: string, value: string, cause: string): void;
  scene(scene: Scene): void;
  /** A picture is on show. `view` is in CSS pixels. */
  frame(scene: Scene, view: View): void;
  camera(text: string): void;
  detail(stats: Stats): void;
  hover(atom: ShownAtom | null): void;
}
