import { expect } from '@open-wc/testing';
import { executeServerCommand } from '@web/test-runner-commands';
import { exportGlb } from '../../src/export/glb.js';
import { atOnce } from '../../src/base/work.js';
import { PROTEASE, TRIMER, viewer } from './helpers.js';

/** The model's JSON and a reader of its accessors, once the validator has found neither error nor warning. */
async function modelOf(element) {
  const bytes = new Uint8Array(await (await element.toBlob({ type: 'model/gltf-binary' })).arrayBuffer());
  const { issues } = await executeServerCommand(
    'validate-gltf',
    Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''),
  );
  expect(issues.messages.filter(({ severity }) => severity < 2).map(({ message }) => message)).to.eql([]);
  const length = new DataView(bytes.buffer).getUint32(12, true);
  const json = JSON.parse(new TextDecoder().decode(bytes.subarray(20, 20 + length)));
  function first(index, count) {
    const { bufferView, byteOffset } = json.accessors[index];
    return [
      ...new Float32Array(bytes.buffer, 28 + length + json.bufferViews[bufferView].byteOffset + byteOffset, count),
    ];
  }
  return { ...json, first };
}

describe('a glTF model', () => {
  for (const style of ['cartoon', 'ribbons', 'tubes', 'frenet-frames', 'space-filling', 'sticks', 'surface']) {
    it(`of ${style} passes the validator`, async () => {
      const { meshes } = await modelOf(
        await viewer(`${PROTEASE} select="resi 80-99 or ligand" visual-style="${style}" alt="α &amp; β"`),
      );
      // The ligand is drawn apart from a polymer's surface.
      expect(meshes).to.have.length(style === 'surface' ? 2 : 1);
    });
  }

  it('has linear colours, opacity, and positions in ångströms', async () => {
    const shape = '<protein-shape at="10 0 0" radius="2" color="rgb(255 128 0)" opacity="0.4"></protein-shape>';
    const { meshes, materials, accessors, first } = await modelOf(await viewer('', shape));
    const [{ attributes, material }] = meshes[0].primitives;
    first(attributes.COLOR_0, 4).forEach((value, i) => expect(value).to.be.closeTo([1, 0.2159, 0, 0.4][i], 1e-3));
    expect(materials[material].alphaMode).to.equal('BLEND');
    expect(accessors[attributes.POSITION]).to.deep.include({ min: [8, -2, -2], max: [12, 2, 2] });
  });

  it('keeps what is opaque apart from what is not', async () => {
    const layer = '<protein-layer select="chain A" opacity="0.5"></protein-layer>';
    const { meshes } = await modelOf(await viewer(PROTEASE, layer));
    expect(new Set(meshes[0].primitives.map(({ material }) => material))).to.eql(new Set([0, 1]));
  });

  it('has a node for each copy in an assembly, and one mesh for them all', async () => {
    const { meshes, nodes } = await modelOf(await viewer('assembly="1" color="rainbow"', '', TRIMER));
    const copies = nodes.filter(({ mesh }) => mesh === 0);
    expect([meshes.length, copies.length]).to.eql([1, 3]);
    expect(copies[1].matrix[1]).to.be.closeTo(0.866, 0.01);
  });

  it('keeps the colours that tell copies apart', async () => {
    const { meshes, first } = await modelOf(await viewer('assembly="1"', '', TRIMER));
    expect(new Set(meshes.map(({ primitives }) => `${first(primitives[0].attributes.COLOR_0, 3)}`)).size).to.equal(3);
  });

  it('includes every kind of shape, and distances', async () => {
    const kinds = ['sphere', 'hemisphere', 'cylinder', 'cone', 'tube', 'ribbon'];
    const shapes = kinds.map(
      (kind, i) => `<protein-shape kind="${kind}" at="${4 * i} 0 0" to="${4 * i} 5 1"></protein-shape>`,
    );
    const { meshes } = await modelOf(
      await viewer('', `${shapes.join('')}<protein-distance from="0 0 0" to="9 9 9"></protein-distance>`),
    );
    expect(meshes).to.have.length(7);
  });

  it('is refused past its limit', async () => {
    const { scene } = (await viewer(PROTEASE)).viewer;
    expect(() => atOnce(exportGlb(scene, undefined, '', 1000))).to.throw(RangeError, /at most 1000 triangles/);
  });
});
