import { inSlices } from '../base/work.js';
import { exportGlb, NOTHING_SHOWN } from '../export/glb.js';
import type { OverlayItem } from '../export/overlay.js';
import { exportSvg } from '../export/svg.js';
import { createContext } from '../render/images.js';
import { viewOf, type Shot, type View } from '../scene/camera/view.js';
import type { Scene } from '../scene/drawable.js';
import { pinOf } from '../scene/pins.js';
import type { Viewer } from '../viewer/viewer.js';
import type { Child } from './children/child.js';
import { cssOf, parseColor } from './css-color.js';
import { drawOverlay } from './draw-overlay.js';
import { fontOf, textOverlay } from './text-overlay.js';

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

/** The text of a label or a distance. */
function pinnedOverlay(child: Child, scene: Scene, view: View): OverlayItem[] {
  const caption = scene.captions.find(({ id, placesItself }) => id === child.entryId && !placesItself);
  const pin = caption && pinOf(scene, view, caption);
  const text = caption?.text || child.textContent.replace(/\s+/g, ' ').trim();
  if (!pin || !text) return [];
  const style = getComputedStyle(child);
  const colors = { color: parseColor(style.color) ?? 0, background: parseColor(style.backgroundColor) ?? 0xffffff };
  return textOverlay({ font: fontOf(style), ...colors }, text, pin, view);
}

/** What is exported. */
interface ExportJob {
  viewer: Viewer;
  title?: string;
  children(): Child[];
  /** Resolves when the viewer shows its tags as they are now. */
  rendered(): Promise<void>;
}

/**
 * The present view as a file. It draws into a canvas of its own, so the screen is left alone.
 * @internal
 */
export async function toBlob(
  { viewer, children, rendered, ...subject }: ExportJob,
  options: BlobOptions,
): Promise<Blob> {
  const type = TYPES.find((known) => known === `${options.type ?? known}`.toLowerCase());
  if (!type) throw new TypeError(`The type "${options.type}" is none of ${TYPES.join(', ')}.`);
  const background = options.background ? viewer.page.parseColor(options.background) : undefined;
  if (options.background && background === undefined)
    throw new TypeError(`The background "${options.background}" is no CSS colour.`);

  const size = viewer.page.measure();
  const box: Shot['box'] = size ? [size.width, size.height] : DEFAULT_BOX;
  const aspect = box[0] / box[1];
  // A page that scales the box does not change the size of the file.
  const pixelWidth = size?.scale === 1 ? size.pixelWidth : size && size.width * viewer.page.window.devicePixelRatio;
  const usual = (type !== 'image/svg+xml' && pixelWidth) || box[0];
  const width = Math.round(options.width ?? (options.height ? Math.max(options.height * aspect, 1) : usual));
  const height = Math.round(options.height ?? Math.max(width / aspect, 1));
  if (![width, height].every((side) => side >= 1 && side <= MAX_SIZE)) {
    throw new RangeError(`A picture has from 1 to ${MAX_SIZE} pixels a side, not ${width} × ${height}.`);
  }

  viewer.files.update(true);
  await rendered();
  const scene = await viewer.loadedScene();
  if (!scene?.drawings.length) throw new Error(NOTHING_SHOWN);
  const shot = viewer.shot(box);
  const view = viewOf(scene, shot, width, height);
  const title = subject.title ?? scene.members[0]?.structure.title ?? '';
  if (type === 'model/gltf-binary') return new Blob(await inSlices(exportGlb(scene, view, title)), { type });
  const overlay = children().flatMap((child) => child.overlay?.(scene, view) ?? pinnedOverlay(child, scene, view));
  if (type === 'image/svg+xml')
    return new Blob(await inSlices(exportSvg(scene, view, { title, background, overlay })), { type });

  const refusal = new Error(`This browser cannot write ${type} at ${width} × ${height} pixels.`);
  const context = createContext(width, height);
  // Safari gives no context for a canvas that it finds too large.
  if (!context) throw refusal;
  await viewer.screen.export(scene, shot, width, height, (pixels, { left, top }) => {
    // After a reset of the GPU, a part comes a second time.
    context.clearRect(left, top, pixels.width, pixels.height);
    context.drawImage(pixels, left, top);
  });
  for (const item of overlay) drawOverlay(context, item);
  Object.assign(context, { globalAlpha: 1, globalCompositeOperation: 'destination-over' });
  // A JPEG has no transparency, and would put black behind what is left of it.
  for (const color of [background, type === 'image/jpeg' ? shot.paper : undefined]) {
    context.fillStyle = cssOf(color ?? 0xff000000);
    context.fillRect(0, 0, width, height);
  }
  const blob = await new Promise<Blob | null>((resolve) => context.canvas.toBlob(resolve, type, QUALITY));
  context.canvas.width = 0;
  if (blob?.type !== type) throw refusal;
  return blob;
}
