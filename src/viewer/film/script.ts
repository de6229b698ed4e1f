/** Decides what a movie shows, and when. */
import type { Description } from '../../description/description.js';
import { clamp } from '../../math/vectors.js';
import type { Scene } from '../../scene/scene.js';
import type { Tags } from '../page.js';

/** A stretch of a movie with one description. */
interface Take {
  description: Description;
  /** The frame that it starts with, from 0. */
  start: number;
}

export interface Script {
  takes: Take[];
  count: number;
  /** What the viewer's clock moves on by in each frame, in milliseconds. */
  tick: number;
  /** Whether the frame after the last would be the first again. */
  loops: boolean;
}

const MAX_FRAMES = 18_000;
const TURN_SECONDS = 6;

function frameCount(seconds: number, fps: number): number {
  const count = Math.max(Math.round(seconds * fps), 1);
  if (count > MAX_FRAMES)
    throw new RangeError(`A movie has at most ${MAX_FRAMES} frames, not ${count}. Give it a lower fps or duration.`);
  return count;
}

/** The steps if there are any, else the models of what plays, else one whole turn. `scene` is the first frame's. */
export function scriptOf(describe: Tags['describe'], scene: Scene, fps: number, duration?: number): Script {
  const {
    steps,
    structures,
    view: { spin },
  } = scene.description;
  if (steps.length) {
    const total = steps.reduce((sum, step) => sum + step.duration, 0);
    const count = Math.max(frameCount(duration ?? total, fps), steps.length);
    let [before, start] = [0, -1];
    const takes = steps.map((step, index) => {
      // Each step has a frame at least, and leaves one for each step after it.
      start = clamp(Math.round((count * before) / total), start + 1, count - steps.length + index);
      before += step.duration;
      return { description: describe({ step: index + 1 }), start };
    });
    return { takes, count, tick: 1000 / fps, loops: false };
  }
  const playing = structures.flatMap(({ id, play, isHidden }) => {
    const { model, structures: [shown] = [] } = scene.files.get(id) ?? {};
    return play && !isHidden && model !== 'all' && shown?.modelCount > 1 ? shown.modelCount / play : [];
  });
  const turning = spin || 360 / TURN_SECONDS;
  const seconds = playing.length ? Math.max(...playing) : 360 / Math.abs(turning);
  const count = frameCount(duration ?? seconds, fps);
  const description = describe({ spin: playing.length ? spin : turning });
  return { takes: [{ description, start: 0 }], count, tick: (1000 * seconds) / count, loops: !playing.length };
}
