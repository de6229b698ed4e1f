/** A whole figure in the pixels of its file: pictures of scenes, and flat items over them. */
import type { FlatItem } from '../layout/flat.js';
import type { Layout } from '../layout/index.js';
import type { View } from '../scene/camera/view.js';
import type { Color } from '../scene/colors/color.js';
import type { Scene } from '../scene/scene.js';
import { overlayOf } from './overlay.js';
import type { FileSize } from './paper-size.js';

/** `left` and `top` are whole pixels, as the view's size is. No two pictures overlap. */
export interface SheetPicture {
  scene: Scene;
  view: View;
  left: number;
  top: number;
  background?: Color;
  /** The layout that its labels, legends and scale bars came from. */
  layout?: Layout;
}

export interface Sheet extends FileSize {
  title: string;
  pictures: SheetPicture[];
  items: FlatItem[];
}

/** One viewer's picture as a whole sheet. */
export const sheetOfView = (
  scene: Scene,
  view: View,
  layout: Layout | undefined,
  size: FileSize,
  title: string,
): Sheet => ({
  ...size,
  title,
  pictures: [{ scene, view, left: 0, top: 0, layout }],
  items: overlayOf(layout, view),
});
