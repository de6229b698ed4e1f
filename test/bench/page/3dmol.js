import { loadScript, nextFrame, readPixel } from './tools.js';

const STYLES = {
  cartoon: { cartoon: { color: 'spectrum', arrows: true } },
  'space-filling': { sphere: {} },
  'balls-and-sticks': { sphere: { scale: 0.2 }, stick: { radius: 0.12 } },
  sticks: { stick: {} },
};

/** Each frame as a list of [x, y, z]. */
async function framesOf(url, atomCount) {
  const values = new Float32Array(await (await fetch(url)).arrayBuffer());
  const pointAt = (index) => [...values.subarray(3 * index, 3 * index + 3)];
  return Array.from({ length: values.length / 3 / atomCount }, (_, frame) =>
    Array.from({ length: atomCount }, (_, atom) => pointAt(frame * atomCount + atom)),
  );
}

export async function open(box, { script, url, format, style, positions, map, level }) {
  await loadScript(script);
  const response = fetch(map ?? url);
  // Upscaling would have it draw four times as many pixels as the others.
  const viewer = window.$3Dmol.createViewer(box, { backgroundColor: 'white', antialias: true, upscale: false });
  const volume = map && new window.$3Dmol.VolumeData(await (await response).arrayBuffer(), 'ccp4');
  const addContour = (isoval) =>
    viewer.addIsosurface(volume, { isoval, color: 'steelblue', smoothness: 0, wireframe: style === 'mesh' });
  if (map) addContour(level);
  else {
    const model = viewer.addModel(await (await response).text(), format, positions && { keepH: true });
    if (positions) model.setCoordinates(await framesOf(positions, model.selectedAtoms({}).length), 'array');
  }
  // Zooming draws, so it comes while there is no geometry yet.
  viewer.zoomTo();
  viewer.setStyle({ resn: 'HOH', invert: true }, STYLES[style]);
  // Each frame has atoms, and so styles, of its own.
  if (positions) for (const atom of viewer.getModel().frames.flat()) atom.style = STYLES[style];
  viewer.render();
  return {
    async turn(degrees) {
      await nextFrame();
      viewer.rotate(degrees, 'vy');
    },
    zoom: (factor) => viewer.zoom(factor),
    async step(index) {
      await nextFrame();
      await viewer.setFrame(index);
      viewer.render();
    },
    contour(isoval) {
      viewer.removeAllShapes();
      addContour(isoval);
      viewer.render();
    },
    finish: () => readPixel(viewer.getRenderer().getContext()),
  };
}
