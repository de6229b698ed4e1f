/** What the shadows of `lighting="soft"` need. It is fetched on first use. */
import type { SkyInView } from '../scene/sky/in-view.js';
import { SKY_MAPS } from '../scene/sky/maps.js';
import type { FrameJob } from './frame.js';
import sky from './shaders/sky.glsl';

export { skyInView } from '../scene/sky/in-view.js';

export const shader = { constants: SKY_MAPS, source: sky };

export function setSkyUniforms({ gpu, resources }: FrameJob, { maps, size, texel, center, axes }: SkyInView): void {
  const width = size * SKY_MAPS.MAPS_IN_ROW;
  const image = { image: new Uint8Array(maps.buffer), width, height: maps.length / 2 / width };
  gpu.set({
    uSkyMaps: resources.texture(maps, maps.byteLength, image),
    uSkyAxes: Array.from(axes),
    uSkySpace: [...center, texel],
    uSkySize: size,
  });
}
