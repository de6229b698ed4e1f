import { loadScript, readPixel } from './tools.js';

const TYPES = {
  cartoon: 'cartoon',
  'space-filling': 'spacefill',
  'balls-and-sticks': 'ball-and-stick',
  sticks: 'ball-and-stick',
};
const OFF = { name: 'off', params: {} };

const STICKS = { sizeFactor: 0.2, sizeAspectRatio: 1 };

async function parsed(plugin, url, format) {
  return plugin.dataFormats.get(format).parse(plugin, await plugin.builders.data.download({ url, isBinary: true }));
}

async function withFrames(plugin, model, url) {
  const { TrajectoryFromModelAndCoordinates } = window.molstar.lib.plugin.StateTransforms.Model;
  const refs = { modelRef: model.ref, coordinatesRef: (await parsed(plugin, url, 'dcd')).ref };
  return plugin
    .build()
    .toRoot()
    .apply(TrajectoryFromModelAndCoordinates, refs, { dependsOn: Object.values(refs) })
    .commit();
}

/** Gives a function that moves on to a frame. */
async function addStructure(plugin, { url, format, style, trajectory }) {
  const { builders } = plugin;
  const data = await builders.data.download({ url });
  const models = await builders.structure.parseTrajectory(data, format === 'cif' ? 'mmcif' : format);
  const first = await builders.structure.createModel(models);
  const model = trajectory ? await builders.structure.createModel(await withFrames(plugin, first, trajectory)) : first;
  const structure = await builders.structure.createStructure(model, { name: 'model', params: {} });
  const hasWater = model.data.entities.data.type.toArray().includes('water');
  const shown =
    hasWater && style !== 'cartoon'
      ? await builders.structure.tryCreateComponent(
          structure,
          { type: { name: 'script', params: { language: 'pymol', expression: 'not solvent' } }, nullIfEmpty: true },
          'dry',
        )
      : structure;
  await builders.structure.representation.addRepresentation(shown, {
    type: TYPES[style],
    typeParams: style === 'sticks' ? STICKS : {},
  });
  return (modelIndex) => plugin.build().to(model).update({ modelIndex }).commit();
}

/** Gives a function that sets the level. */
async function addMap(plugin, { map, level, style }) {
  const { VolumeRepresentation3D } = window.molstar.lib.plugin.StateTransforms.Representation;
  const { volume } = await parsed(plugin, map, 'ccp4');
  const paramsAt = (absoluteValue) => ({
    type: {
      name: 'isosurface',
      params: { isoValue: { kind: 'absolute', absoluteValue }, visuals: [style === 'mesh' ? 'wireframe' : 'solid'] },
    },
  });
  const contour = await plugin.build().to(volume).apply(VolumeRepresentation3D, paramsAt(level)).commit();
  return (value) => plugin.build().to(contour).update(paramsAt(value)).commit();
}

export async function open(box, options) {
  await loadScript(options.script);
  const { PluginContext, PluginConfig, DefaultPluginSpec } = window.molstar.lib.plugin;
  const { Vec3, Quat } = window.molstar.lib.math.LinearAlgebra;
  // The bare plugin, without the viewer's panels and extensions, and without the frames that refine a still picture.
  const plugin = new PluginContext({
    ...DefaultPluginSpec(),
    config: [[PluginConfig.General.AllowMajorPerformanceCaveat, true]],
    canvas3d: {
      renderer: { backgroundColor: 0xffffff },
      postprocessing: { occlusion: OFF },
      multiSample: { mode: 'off' },
      camera: { helper: { axes: OFF } },
      cameraResetDurationMs: 0,
    },
  });
  await plugin.init();
  if (!(await plugin.mountAsync(box))) throw new Error('Mol* could not start WebGL');
  const { canvas3d } = plugin;
  const { camera } = canvas3d;

  /** Asks for a frame, and waits for one that has the whole scene in it. */
  const drawn = () =>
    new Promise((resolve) => {
      // The subject repeats its last value to a new subscriber.
      let isNews = false;
      const subscription = canvas3d.didDraw.subscribe(() => {
        if (!isNews || !canvas3d.reprCount.value || canvas3d.commitQueueSize.value) return;
        subscription.unsubscribe();
        resolve();
      });
      isNews = true;
      canvas3d.requestDraw();
    });

  function moveCamera(change) {
    const offset = Vec3.sub(Vec3(), camera.position, camera.target);
    camera.setState({ position: Vec3.add(Vec3(), camera.target, change(offset)) }, 0);
    return drawn();
  }

  const change = await (options.map ? addMap : addStructure)(plugin, options);
  await drawn();
  return {
    turn(degrees) {
      const rotation = Quat.setAxisAngle(Quat(), camera.up, (degrees * Math.PI) / 180);
      return moveCamera((offset) => Vec3.transformQuat(offset, offset, rotation));
    },
    zoom: (factor) => moveCamera((offset) => Vec3.scale(offset, offset, 1 / factor)),
    step: (index) => change(index).then(drawn),
    contour: (level) => change(level).then(drawn),
    finish: () => readPixel(canvas3d.webgl.gl),
  };
}
