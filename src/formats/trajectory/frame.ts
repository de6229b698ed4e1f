import type { Work } from '../../base/work.js';

/** The three edges of a periodic box, each as x, y, z in ångströms. */
export type Box = [x: number, y: number, z: number][];

/** One frame of a trajectory, as the file has it. */
export interface Frame {
  /** x, y, z of each atom, in ångströms. */
  positions: Float32Array;
  box: Box | null;
  /** In picoseconds. */
  time: number | null;
}

/** The frames of a simulation. Each is decoded when it is asked for. */
export interface Trajectory {
  readonly atomCount: number;
  readonly frameCount: number;
  /** What was wrong with the file, though it could be read. */
  readonly warnings: readonly string[];
  /** The frame with this index, from 0 up to `frameCount`. */
  frame(index: number): Promise<Frame>;
}

/**
 * How one file lays out its frames.
 * @internal
 */
export interface FrameLayout {
  atomCount: number;
  /** Where the first frame begins. */
  start: number;
  /** Where the last ends, if something else can follow it. */
  end?: number;
  /** The length of what begins at `start`, if that is to be passed over; else 0. */
  gapAt?(start: number): Promise<number>;
  /** The length of the frame that begins at `start`, or `NaN` if what is there is no frame. */
  frameBytes(start: number, index: number): Promise<number>;
  /** Gives nothing for a damaged frame. */
  decode(bytes: Uint8Array, index: number): Work<Frame | undefined>;
}
