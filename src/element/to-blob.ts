import { onDemand } from '../base/on-demand.js';
import type { Warning } from '../description/values.js';
import { backgroundOf, NOTHING_SHOWN, typeAmong } from '../export/checks.js';
import { exportData } from '../export/export-data.js';
import { MOVIE_TYPES } from '../export/movie/settings.js';
import { fileSize } from '../export/paper-size.js';
import { pictureSize } from '../export/picture-size.js';
import { sheetOfView } from '../export/sheet.js';
import type { Report } from '../export/report/report.js';
import { DATA_TYPES, isDataType } from '../export/types.js';
import type { WebGlPainter } from '../render/webgl-painter.js';
import { viewOf } from '../scene/camera/view.js';
import { DEFAULT_BOX } from '../viewer/overlay.js';
import type { Viewer } from '../viewer/viewer.js';
import { BLOB_TYPES, type BlobOptions } from './blob-options.js';
import { sheetBlob } from './sheet-blob.js';

/** What is exported. */
interface ExportJob {
  element: HTMLElement & { report(): Promise<Report>; warn(warning: Warning): void };
  viewer: Viewer;
  painter: WebGlPainter;
  title?: string;
  asShown?: boolean;
}

/** The present view as a file.
 * @internal
 */
export async function toBlob({ viewer, painter, ...subject }: ExportJob, options: BlobOptions): Promise<Blob> {
  options.signal?.throwIfAborted();
  const type = typeAmong(BLOB_TYPES, options.type);
  const background = backgroundOf(options, (css) => viewer.page.parseColor(css));

  // A panel has its box only once the files of its sheet have come.
  const panels = subject.element.closest('protein-panels');
  if (panels) {
    viewer.files.update(true);
    await panels.rendered();
  }

  if (type === DATA_TYPES.json) return new Blob([JSON.stringify(await subject.element.report())], { type });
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
  if (isDataType(type)) {
    const warn = (warning: Warning) => subject.element.warn(warning);
    return new Blob(await exportData(scene, view, { type, title, warn, signal: options.signal }), { type });
  }
  const sheet = sheetOfView(scene, view, layout, fileSize(box, { width, height }, options.dpi), title);
  return sheetBlob(sheet, { type, background, paper: shot.paper, painter, signal: options.signal }).finally(() => {
    if (!viewer.page.isConnected) painter.release();
  });
}
