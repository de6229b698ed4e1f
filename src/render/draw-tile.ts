import type { RenderTarget } from 'ogl';
import type { Work } from '../base/work.js';
import type { Rectangle } from '../scene/camera/view.js';
import { channels } from '../scene/colors/color.js';
import { flatnessOf, lineColorOf, linesOf, MAX_LAYERS, type Lines } from '../scene/finish.js';
import { drawShapes } from './draw-shapes.js';
import type { FrameJob } from './frame.js';

/** One pass draws the lines of all drawings, so it takes the widest. */
export const widestLines = ({ steps, view }: FrameJob): Lines | undefined =>
  steps.flatMap(({ drawing }) => linesOf(drawing.look, view) ?? []).sort((a, b) => b.width - a.width)[0];

/** Draws one tile into the shared canvas, which holds `area` of the picture. Lengths are in the canvas's pixels. */
export function* drawTile(
  frame: FrameJob,
  { left, top, right, bottom }: Rectangle,
  margin: number,
  area: Rectangle,
): Work<void> {
  const { gpu, view, steps, samples, sky } = frame;
  const { gl } = gpu;
  const tile = {
    left: (left - margin) * samples,
    top: (top - margin) * samples,
    right: (right + margin) * samples,
    bottom: (bottom + margin) * samples,
  };
  const [width, height] = [tile.right - tile.left, tile.bottom - tile.top];
  const lines = widestLines(frame);
  const colors = lines ? 2 : 1;
  const [front, back] = [view.near, view.far].map((z) => z / (1 - z * view.convergence));
  const { cutaway } = view;
  const [fogStart, fogEnd] = view.fogRange;
  gpu.set({
    uTile: [view.width / 2 - tile.left, tile.bottom - view.height / 2, width, height],
    uViewToScene: [0, 4, 8, 1, 5, 9, 2, 6, 10].map((index) => view.matrix[index]),
    uScale: view.scale,
    uConvergence: view.convergence,
    uNear: view.near,
    uDepth: [front / (front - back), 1 / (back - front)],
    uFog: [fogStart, 1 / (fogStart - fogEnd), view.fog],
    uSubject: cutaway ? [cutaway.center.x, cutaway.center.y, cutaway.center.z, cutaway.radius] : [0, 0, 0, 0],
    uFunnel: cutaway ? [cutaway.width, cutaway.height, cutaway.floor, cutaway.recession] : [0, 0, 0, 0],
    uPixelRatio: view.weight,
    uFlatness: flatnessOf(view),
    uInk: channels(view.ink),
    uPaper: channels(view.paper),
    uLine: lines ? [Math.max(lines.width, 1), Math.min(lines.width, 1), lines.creases, lines.farness] : 0,
    uLineStep: lines?.step ?? 0,
    uLineColor: channels(lineColorOf(frame.scene.drawings, view)),
    uLastDepth: gpu.blank,
    uOpaqueDepth: gpu.blank,
  });

  function* drawLayer(name: string, layer: number, hasShadows = !!sky): Work<RenderTarget> {
    const target = gpu.target(name, colors, width, height);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    if (lines) gl.clearBufferfv(gl.COLOR, 1, [1, 1, 0.5, 0.5]);
    gpu.set({ uLayer: layer });
    yield* drawShapes(frame, { tile, lines, hasShadows, layer });
    return target;
  }

  /** Blends a layer behind the layers that were composited before it. */
  function addLayer({ textures: [uColor, uShape] }: RenderTarget, isFirst: boolean, hasLines: boolean): RenderTarget {
    const composite = gpu.target('composite', 1, width, height, false);
    const program = gpu.program(hasLines ? 'EDGES' : 'LAYER');
    program.setBlendFunc(isFirst ? 0 : gl.ONE_MINUS_DST_ALPHA, gl.ONE);
    gpu.drawScreenPass(program, { uColor, uShape });
    return composite;
  }

  if (sky) frame.softLight!.setSkyUniforms(frame, sky);
  // The shadows on spheres are looked up for each fragment, so a first pass finds the fragments that show.
  if (sky && steps.some(({ shape }) => shape.kind === 'spheres'))
    gpu.set({ uOpaqueDepth: (yield* drawLayer('peel0', -1, false)).depthTexture });
  let picture = yield* drawLayer('opaque', -1);
  const layers = steps.some(({ drawing }) => drawing.paint.hasTranslucent) ? MAX_LAYERS : 0;
  gpu.set({ uOpaqueDepth: picture.depthTexture });
  for (let layer = 0; layer < layers; layer++) {
    const peel = yield* drawLayer(`peel${layer % 2}`, layer);
    gpu.set({ uLastDepth: peel.depthTexture });
    addLayer(peel, !layer, !!lines && !layer);
  }
  if (layers || lines) picture = addLayer(picture, !layers, !!lines);
  const [x, y] = [left - area.left, area.bottom - bottom];
  gpu.bind(undefined, right - left, bottom - top, x, y);
  yield;
  gpu.drawScreenPass(gpu.program('RESOLVE'), {
    uColor: picture.texture,
    uCorner: [x - margin, y - margin],
    uPixel: [samples / picture.width, samples / picture.height, 2 - samples],
  });
}
