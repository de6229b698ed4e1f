import { onDemand } from '../base/on-demand.js';
import { inSlices } from '../base/work.js';
import { backgroundOf, NOTHING_SHOWN, typeAmong } from '../export/checks.js';
import { exportGlb } from '../export/glb.js';
import { MOVIE_TYPES } from '../export/movie/settings.js';
import { overlayOf, type OverlayItem } from '../export/overlay.js';
import { pictureSize } from '../export/picture-size.js';
import { withDpi } from '../export/png.js';
import { exportSvg } from '../export/svg.js';
import { CLEAR, cssOf } from '../layout/usual-styles.js';
import { createContext } from '../render/canvas.js';
import type { WebGlPainter } from '../render/webgl-painter.js';
import { viewOf } from '../scene/camera/view.js';
import type { Color } from '../scene/colors/color.js';
import type { Picture } from '../scene/painter.js';
import { DEFAULT_BOX } from '../viewer/overlay.js';
import type { Viewer } from '../viewer/viewer.js';
import { BLOB_TYPES, type BlobOptions } from './blob-options.js';
import { drawFlat } from './draw-flat.js';

/** Of a JPEG or a WebP. */
const QUALITY = 0.95;

/** What is exported. */
interface ExportJob {
  element: HTMLElement;
  viewer: Viewer;
  painter: WebGlPainter;
  title?: string;
  asShown?: boolean;
}

/** A PNG, a JPEG or a WebP. */
async function pixelBlob(
  { viewer, painter }: Pick<ExportJob, 'viewer' | 'painter'>,
  picture: Picture,
  overlay: OverlayItem[],
  type: string,
  background?: Color,
): Promise<Blob> {
  const { shot, width, height } = picture;
  const refusal = new Error(`This browser cannot write ${type} at ${width} × ${height} pixels.`);
  const context = createContext(width, height);
  // Safari gives no context for a canvas that it finds too large.
  if (!context) throw refusal;
  await painter.export(picture, (pixels, { left, top }) => {
    // After a reset of the GPU, a part comes a second time.
    context.clearRect(left, top, pixels.width, pixels.height);
    context.drawImage(pixels, left, top);
  });
  if (!viewer.page.isConnected) painter.release();
  for (const item of overlay) drawFlat(context, item);
  Object.assign(context, { globalAlpha: 1, globalCompositeOperation: 'destination-over' });
  // A JPEG has no transparency, and would put black behind what is left of it.
  for (const color of [background, type === 'image/jpeg' ? shot.paper : undefined]) {
    context.fillStyle = cssOf(color ?? CLEAR);
    context.fillRect(0, 0, width, height);
  }
  const blob = await new Promise<Blob | null>((resolve) => context.canvas.toBlob(resolve, type, QUALITY));
  context.canvas.width = 0;
  if (blob?.type !== type) throw refusal;
  return blob;
}

/** The present view as a file. It draws into a canvas of its own, so the screen is left alone.
 * @internal
 */
export async function toBlob({ viewer, painter, ...subject }: ExportJob, options: BlobOptions): Promise<Blob> {
  options.signal?.throwIfAborted();
  const type = typeAmong(BLOB_TYPES, options.type);
  const background = backgroundOf(options, (css) => viewer.page.parseColor(css));

  const movie = Object.values(MOVIE_TYPES).find((movieType) => movieType === type);
  if (movie) {
    const { recordMovie } = await onDemand('movies', import('./movie/index.js'));
    return recordMovie({ element: subject.element, viewer, type: movie, background }, options);
  }
  const size = viewer.page.measure();
  const box = size ?? DEFAULT_BOX;
  // A page that scales the box does not change the size of the file.
  const pixelWidth = size?.scale === 1 ? size.pixelWidth : size && size.width * viewer.page.window.devicePixelRatio;
  const usual = (type !== 'image/svg+xml' && pixelWidth) || box.width;
  const { width, height } = pictureSize(box, options, usual);

  const figure = await viewer.figure(subject.asShown);
  options.signal?.throwIfAborted();
  if (!figure) throw new Error(NOTHING_SHOWN);
  const { scene, shot, layout } = figure;
  const view = viewOf(scene, shot, width, height);
  const title = subject.title ?? scene.members[0]?.structure.title ?? '';
  if (type === 'model/gltf-binary')
    return new Blob(await inSlices(exportGlb(scene, view, title), options.signal), { type });
  const overlay = overlayOf(layout, view);
  if (type === 'image/svg+xml')
    return new Blob(
      await inSlices(exportSvg(scene, view, { title, background, overlay, dpi: options.dpi }), options.signal),
      { type },
    );

  const blob = await pixelBlob({ viewer, painter }, { scene, shot, width, height }, overlay, type, background);
  return options.dpi ? withDpi(blob, options.dpi) : blob;
}
