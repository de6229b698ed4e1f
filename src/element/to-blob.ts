import { exportGlb, NOTHING_SHOWN } from '../export/glb.js';
import { exportSvg } from '../export/svg.js';
import { createContext } from '../render/images.js';
import type { Sheet } from '../render/tiles.js';
import { viewOf, type Shot } from '../scene/camera/view.js';
import { inSlices } from '../structure/work.js';
import { cssOf, parseColor } from './css-color.js';
import { drawLettering, letteringOf } from './exported-labels.js';
import type { ProteinShaderElement } from './protein-shader.js';

const TYPES = ['image/png', 'image/jpeg', 'image/webp', 'image/svg+xml', 'model/gltf-binary'] as const;

export interface BlobOptions {
  /** By default `image/png`. */
  type?: (typeof TYPES)[number];
  /** In pixels; by default the box's. Given one, the other keeps the box's proportions. */
  width?: number;
  height?: number;
  /** A CSS colour. By default none, and the paper for a JPEG. */
  background?: string;
}

/** In pixels a side. WebP allows little more, and so do browsers' canvases. */
const MAX_SIZE = 16_000;
const QUALITY = 0.95;
/** The box of an element that is not laid out. */
const DEFAULT_BOX: Shot['box'] = [800, 600];

/** The present view as a file. It draws into a canvas of its own, so the screen is left alone. */
export async function toBlob(host: ProteinShaderElement, options: BlobOptions): Promise<Blob> {
  const type = TYPES.find((known) => known === `${options.type ?? known}`.toLowerCase());
  if (!type) throw new TypeError(`The type "${options.type}" is none of ${TYPES.join(', ')}.`);
  const background = options.background ? parseColor(options.background, host.probe) : undefined;
  if (options.background && background === undefined)
    throw new TypeError(`The background "${options.background}" is no CSS colour.`);

  const { stage, director, loader, viewport } = host;
  if (host.isConnected) await host.updateComplete;
  const [boxWidth, boxHeight, screenWidth] = viewport.measure();
  const box: Shot['box'] = boxWidth ? [boxWidth, boxHeight] : DEFAULT_BOX;
  const aspect = box[0] / box[1];
  const usual = (type !== 'image/svg+xml' && screenWidth) || box[0];
  const width = Math.round(options.width ?? (options.height ? Math.max(options.height * aspect, 1) : usual));
  const height = Math.round(options.height ?? Math.max(width / aspect, 1));
  if (![width, height].every((size) => size >= 1 && size <= MAX_SIZE)) {
    throw new RangeError(`A picture has from 1 to ${MAX_SIZE} pixels a side, not ${width} × ${height}.`);
  }

  loader.update(true);
  await host.rendered();
  await loader.pending;
  await director.build();
  await stage.patterns.settled;
  const { production } = director;
  if (!production?.scene.drawings.length) throw new Error(NOTHING_SHOWN);
  const { scene } = production;
  const shot = stage.shot(box);
  const view = viewOf(scene, shot, width, height);
  const title = host.alt ?? scene.structure?.title ?? '';
  if (type === 'model/gltf-binary') return new Blob(await inSlices(exportGlb(scene, view, title)), { type });
  const lettering = letteringOf(production, view);
  if (type === 'image/svg+xml')
    return new Blob(await inSlices(exportSvg(scene, view, { title, background, lettering })), { type });

  const context = createContext(width, height);
  try {
    const put: Sheet['put'] = (bitmap, { left, top }) => context.drawImage(bitmap, left, top);
    const job = { scene, shot, images: stage.patterns.images, put, width, height, resolution: 1, isExport: true };
    await stage.painter.paint(job, new AbortController().signal);
  } finally {
    if (!host.isConnected) stage.painter.release();
  }
  for (const label of lettering) drawLettering(context, label);
  Object.assign(context, { globalAlpha: 1, globalCompositeOperation: 'destination-over' });
  // A JPEG has no transparency, and would put black behind what is left of it.
  for (const color of [background, type === 'image/jpeg' ? shot.paper : undefined]) {
    context.fillStyle = cssOf(color ?? 0xff000000);
    context.fillRect(0, 0, width, height);
  }
  const blob = await new Promise<Blob | null>((resolve) => context.canvas.toBlob(resolve, type, QUALITY));
  context.canvas.width = 0;
  if (blob?.type !== type) throw new Error(`This browser cannot write ${type} at ${width} × ${height} pixels.`);
  return blob;
}
