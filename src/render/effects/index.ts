import { createContext } from '../canvas.js';

/** What outlines, `shading="ink"`, `decoration` and close-ups need. It is fetched on first use. */
export { default as cutaway } from '../shaders/cutaway.glsl';
export { default as decoration } from '../shaders/decoration.glsl';
export { default as edges } from '../shaders/edges.frag.glsl';
export { default as halftone } from '../shaders/halftone.glsl';
export { glyphAtlas } from './glyphs.js';
export { lettering, letterTables } from './lettering.js';

/** Larger images are scaled down to this many pixels a side. */
const MAX_IMAGE_SIZE = 2048;

/** Loads a pattern. Rejects if it is no image, or if its server does not let this page read it. */
export async function loadImage(url: string): Promise<HTMLCanvasElement> {
  const image = Object.assign(new Image(), { crossOrigin: 'anonymous', src: url });
  await image.decode();
  // An SVG image may have no size of its own.
  const [width, height] = [image.width, image.height].map((size) => Math.min(size || 256, MAX_IMAGE_SIZE));
  const context = createContext(width, height);
  context.drawImage(image, 0, 0, width, height);
  return context.canvas;
}
