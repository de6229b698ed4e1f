import { loadScript, readPixel } from './tools.js';

const REPRESENTATIONS = {
  cartoon: 'cartoon',
  'space-filling': 'spacefill',
  'balls-and-sticks': 'ball+stick',
  sticks: 'licorice',
};
const FRAMES_AS_THEY_ARE = {
  initialFrame: 0,
  superpose: false,
  centerPbc: false,
  removePbc: false,
  removePeriodicity: false,
};

function addStyle(component, style) {
  const options = { sele: 'not water', assembly: 'AU' };
  component.addRepresentation(REPRESENTATIONS[style], options);
  // The other viewers' cartoons include the bases.
  const hasBases = component.structure.residueMap.list.some((type) => type.isNucleic());
  if (style === 'cartoon' && hasBases) component.addRepresentation('base', options);
}

export async function open(box, { script, url, format, style, trajectory, map, level }) {
  await loadScript(script);
  // Sample level -1 spares it the supersampled frame that it would otherwise draw whenever it has been still for 0.5 s.
  const stage = new window.NGL.Stage(box, { backgroundColor: 'white', sampleLevel: -1, tooltip: false });
  const { viewer, viewerControls } = stage;
  const drawn = () => new Promise((resolve) => viewer.signals.rendered.addOnce(resolve));
  const idle = () => new Promise((resolve) => stage.tasks.onZeroOnce(resolve));

  const component = await stage.loadFile(map ?? url, { ext: map ? 'mrc' : format });
  const surface =
    map &&
    component.addRepresentation('surface', {
      isolevelType: 'value',
      isolevel: level,
      contour: style === 'mesh',
      color: 'steelblue',
    });
  if (!map) addStyle(component, style);
  const frames =
    trajectory &&
    component.addTrajectory(await window.NGL.autoLoad(trajectory, { ext: 'dcd' }), FRAMES_AS_THEY_ARE).trajectory;
  await idle();
  // It starts on the far side from the other peers.
  viewerControls.spin([0, 1, 0], Math.PI);
  component.autoView(0);
  await drawn();
  return {
    turn(degrees) {
      viewerControls.spin([0, 1, 0], (degrees * Math.PI) / 180);
      return drawn();
    },
    zoom(factor) {
      viewerControls.zoom(1 - 1 / factor);
      return drawn();
    },
    async step(index) {
      await new Promise((resolve) => frames.setFrame(index, resolve));
      await idle();
      await drawn();
    },
    async contour(isolevel) {
      surface.setParameters({ isolevel });
      await idle();
      await drawn();
    },
    finish: () => readPixel(viewer.renderer.getContext()),
  };
}
