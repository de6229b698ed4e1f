import { expect } from '@open-wc/testing';
import { findMembrane, measureInterface } from '../../src/analysis/index.js';
import { rotate } from '../../src/math/rotation.js';
import { Vec3d } from '../../src/math/vec3d.js';
import { atom, changed, dummyFace, helix, hetatm, moved, rosettaMembrane, sugar } from '../fixtures/molecules.mjs';
import { atomSite, cif, lines, pdb } from '../fixtures/write.mjs';
import { all, decoded, PROTEASE, share } from '../render/helpers.js';
import { expectClear, figure, labelsOf, site, textsOf } from './figures.js';
import {
  coverage,
  difference,
  expectNear,
  FLAT,
  hueAt,
  moveTo,
  part,
  picture,
  pixels,
  poseOf,
  show,
  stacked,
  usePage,
  warnings,
} from './helpers.js';

const RECEPTOR = await (await fetch('/demo/public/samples/6wqa.pdb.gz')).blob();
const LEGEND = '<protein-legend></protein-legend>';
const tag = (name, attributes = '') => `<protein-${name} ${attributes}></protein-${name}>`;
const itemsOf = (viewer) => [...viewer.querySelector('protein-legend').shadowRoot.querySelectorAll('[part=item]')];
const legendOf = (viewer) => itemsOf(viewer).map(({ textContent }) => textContent.trim());
const messages = () => warnings.map(({ message }) => message);
/** Where a direction of the scene points on screen. */
const onScreen = (viewer, direction) => Object.values(rotate(poseOf(viewer).rotation, new Vec3d(...direction)));
const isTeal = ([red, green, blue, alpha]) => alpha > 99 && green > 1.5 * red && blue > 1.4 * red;
const isOrange = ([red, green, blue, alpha]) => alpha > 99 && red > 1.2 * green && green > 1.5 * blue;

describe('names', () => {
  usePage();

  const CHAINS = ['A', 'B', 'C'].flatMap((chain, i) => changed(moved(helix(6 + (i >> 1)), 0, 12 * i), { chain }));
  const NAMED = lines(
    'COMPND    MOL_ID: 1;',
    'COMPND   2 MOLECULE: TWIN;',
    'COMPND   3 CHAIN: A, B;',
    'COMPND   4 MOL_ID: 2;',
    'COMPND   5 MOLECULE: GUANINE NUCLEOTIDE-',
    'COMPND   6 BINDING PROTEIN G(I)/G(S)/G(T) <B> SUBUNIT BETA-1;',
    'COMPND   7 CHAIN: C',
    pdb(CHAINS),
  );

  it('come from COMPND and from _entity', async () => {
    const { structure } = await show(NAMED);
    expect([...'ABCD'].map((id) => structure.moleculeName(id))).to.eql([
      'TWIN',
      'TWIN',
      'GUANINE NUCLEOTIDE-BINDING PROTEIN G(I)/G(S)/G(T) <B> SUBUNIT BETA-1',
      '',
    ]);
    const entity = [{ id: 1, type: 'polymer', pdbx_description: 'Twin' }];
    const viewer = await show(
      cif({ entity, entity_poly: [{ entity_id: 1, pdbx_strand_id: 'A,B' }], atom_site: atomSite(CHAINS) }),
    );
    expect([...'ABC'].map((id) => viewer.structure.moleculeName(id))).to.eql(['Twin', 'Twin', '']);
  });

  it('leave the sequence out of the long name of a strand', async () => {
    const entity = [{ id: 1, type: 'polymer', pdbx_description: `DNA (5'-D(${'*CP'.repeat(30)}*G)-3')` }];
    const text = cif({ entity, entity_poly: [{ entity_id: 1, pdbx_strand_id: 'A,B' }], atom_site: atomSite(CHAINS) });
    expect(legendOf(await figure('', LEGEND, text))[0]).to.equal('DNA (A, B)');
  });

  it('put equal chains on one line of the legend, and keep the end of a long one', async () => {
    const viewer = await figure('', LEGEND, NAMED);
    const swatches = () => itemsOf(viewer).map((item) => item.querySelectorAll('[part=swatch]').length);
    expect(legendOf(viewer)[0]).to.equal('TWIN (A, B)');
    expect(legendOf(viewer)[1]).to.match(/^Guanine ….* beta-1 \(C\)$/);
    expect(swatches()).to.eql([2, 1]);
    await picture(viewer, { color: 'molecule' });
    expect(swatches()).to.eql([1, 1]);
  });

  it('list a layer by its label, or else by its selection', async () => {
    const layers =
      tag('layer', 'select="chain A" color="red" label="<i>Left"') + tag('layer', 'select="chain C" color="blue"');
    expect(legendOf(await figure('', layers + LEGEND, NAMED))).to.eql(['<i>Left', 'chain C', 'TWIN (B)']);
  });

  it('are in the tooltip, where a layer’s comes first', async () => {
    const viewer = await show(NAMED, `${FLAT} visual-style="space-filling" select="chain A"`);
    await moveTo(viewer);
    expect(part(viewer, 'tooltip').textContent).to.match(/ · TWIN$/);
    viewer.innerHTML = tag('layer', 'label="Mine"');
    await viewer.rendered();
    expect(part(viewer, 'tooltip').textContent).to.match(/ · Mine$/);
  });

  it('fill {molecule}, unless the page has a column of that name', async () => {
    const label = tag('label', 'select="chain A and resi 2" text="{molecule}"');
    const data =
      '<protein-data column="molecule"><script type="text/csv">chain,resi,molecule\nA,2,7</script></protein-data>';
    for (const [children, text] of [
      [label, 'TWIN'],
      [label + data, '7'],
    ])
      expect(textsOf((await figure('', children, NAMED)).firstChild)).to.eql([text]);
  });

  it('give a layer’s carbons the colour of their ribbon', async () => {
    const layers =
      tag('layer', 'select="chain A" color="lime" opacity="0"') +
      tag('layer', 'select="chain A and elem C" visual-style="space-filling" carbon-color="inherit"');
    const viewer = await show(NAMED, `${FLAT} select="chain A"`, layers);
    expect(hueAt(pixels(viewer), 1)).to.equal('g');
  });
});

describe('<protein-interface>', () => {
  usePage();

  it('draws the two chains that bury most, one above the other, with labels in their colours', async () => {
    const viewer = await figure('', tag('interface'));
    const mark = viewer.firstChild;
    const expected = await measureInterface(viewer.structure, {
      from: 'polymer and chain A',
      to: 'polymer and chain B',
    });
    expect(mark.result).to.eql(expected);
    const image = pixels(viewer);
    const rowOf = (test) =>
      all(image)
        .flatMap((pixel, i) => (test(pixel) ? Math.floor(i / image.width) : []))
        .sort((a, b) => a - b);
    const [teal, orange] = [isTeal, isOrange].map(rowOf);
    expect(Math.min(teal.length, orange.length)).to.be.above(3000);
    expect(teal[teal.length >> 1]).to.be.below(orange[orange.length >> 1] - 30);
    expectClear(viewer, labelsOf(mark));
    const colorsOf = (chain) =>
      new Set(
        labelsOf(mark)
          .filter(({ textContent }) => textContent.endsWith(`(${chain})`))
          .map(({ style }) => style.color),
      );
    expect([colorsOf('A').size, colorsOf('B').size, new Set([...colorsOf('A'), ...colorsOf('B')]).size]).to.eql([
      1, 1, 2,
    ]);
    expect(textsOf(mark).length).to.be.within(8, 12);
  });

  it('names six residues of each side of a bare backbone', async () => {
    const backbone = PROTEASE.split('\n').filter((line) => /^ATOM.{9}(N|CA|C|O) /.test(line));
    const viewer = await figure('', tag('interface'), lines(backbone));
    expect(textsOf(viewer.firstChild).length).to.be.within(10, 12);
  });

  it('measures the same across two structures', async () => {
    const whole = await figure('', tag('interface', 'from="chain A and polymer"'));
    const other = tag('structure', 'src="/demo/public/samples/1hpv.pdb" select="chain B"');
    const split = await figure('select="chain A"', tag('interface') + other);
    expect(split.firstChild.result.buriedArea).to.be.closeTo(whole.firstChild.result.buriedArea, 0.01);
  });

  it('colours only the two copies of an assembly that meet, and picks the right one', async () => {
    const side = [atom('CA', 'ALA'), atom('CB', 'ALA', [1.5, 0, 0])];
    const viewer = await show(
      lines(stacked(0, -5.8, 3.6), pdb(side)),
      `${FLAT} assembly="1" visual-style="space-filling"`,
      tag('interface', 'from="chain A" to="chain A"'),
    );
    const { from, to } = viewer.firstChild.result;
    expect([from[0].index, to[0].index]).to.eql([0, 2]);
    expect([0, 3.6, -5.2].map((y) => hueAt(pixels(viewer), 0, y))).to.eql(['gb', 'r', 'rgb']);
  });

  for (const [attributes, cause] of [
    ['from="chain A and resi 40" to="chain B and resi 40"', 'does not touch'],
    ['from="chain A" to="resi 25"', 'shares atoms'],
    ['from="chain Z"', 'matches no atom'],
  ]) {
    it(`warns, and leaves the picture alone, where a side ${cause}`, async () => {
      const viewer = await figure('', tag('interface', attributes));
      expect(messages()).to.have.length(1);
      expect(messages()[0]).to.include(cause);
      expect(viewer.firstChild.result).to.be.null;
      expect(difference(pixels(viewer), pixels(await figure('', '')))).to.equal(0);
    });
  }
});

describe('<protein-membrane>', () => {
  usePage();

  it('lies level behind the protein, which it does not tint', async () => {
    const viewer = await figure('color="blue" projection="orthographic" fog="0"', tag('membrane'), RECEPTOR);
    expectNear(onScreen(viewer, (await findMembrane(viewer.structure)).normal), [0, 1, 0]);
    const withSlab = pixels(viewer);
    viewer.firstChild.opacity = 0;
    const bare = await picture(viewer);
    expect(coverage(withSlab)).to.be.above(1.5 * coverage(bare));
    const [before, after] = [bare, withSlab].map(all);
    const solid = before.flatMap(([, , , alpha], i) => (alpha === 255 ? i : []));
    expect(solid.filter((i) => Math.abs(after[i][0] - before[i][0]) > 20).length).to.be.below(0.01 * solid.length);
  });

  it('draws each of two bilayers, and nothing between them', async () => {
    const faces = Object.entries({ N: [-25, 5], O: [-5, 25] }).flatMap(([name, heights]) =>
      heights.flatMap((z) => dummyFace(name, () => z)),
    );
    const upright = changed(faces, ({ position: [x, y, z] }) => ({ position: [x, z, -y] }));
    const image = pixels(await show(pdb(upright), FLAT, tag('membrane', 'color="blue"')));
    expect([-4, 0, 4].map((y) => hueAt(image, 0, y))).to.eql(['b', 'none', 'b']);
  });

  it('draws Rosetta’s bilayer in place of its virtual atoms', async () => {
    const atoms = [...moved(helix(), 0, 40), ...rosettaMembrane([15, 0, 0], [0, 0, 0], [0, 1, 0])];
    const viewer = await show(pdb(atoms), `${FLAT} visual-style="space-filling"`, tag('membrane', 'color="blue"'));
    expect([hueAt(pixels(viewer), 0, 0), messages()]).to.eql([hueAt(pixels(viewer), 5, 0), []]);
  });

  it('leaves Rosetta’s virtual atoms undrawn without the tag too', async () => {
    const atoms = [...moved(helix(), 0, 40), ...rosettaMembrane([5, 0, 0], [0, 0, 0], [0, 1, 0])];
    expect(coverage(pixels(await show(pdb(atoms), `${FLAT} visual-style="space-filling"`)))).to.equal(0);
  });

  it('gives way to up', async () => {
    expectNear(onScreen(await figure('up="-x"', tag('membrane'), RECEPTOR), [-1, 0, 0]), [0, 1, 0]);
  });

  it('warns of a soluble protein, and draws nothing', async () => {
    const viewer = await figure('', tag('membrane'));
    expect(messages().join()).to.include('there is no membrane');
    expect(difference(pixels(viewer), pixels(await figure('', '')))).to.equal(0);
  });
});

describe('up and turn', () => {
  usePage();

  it('stand a direction upright, in a close-up and a tall box too', async () => {
    const viewer = await figure('up="0 0 0, 1 2 2"');
    expectNear(onScreen(viewer, [1, 2, 2]), [0, 3, 0]);
    viewer.style.width = '200px';
    viewer.replaceChildren();
    await viewer.rendered();
    expectNear(onScreen(viewer, [1, 2, 2]), [0, 3, 0]);
  });

  it('turn the automatic view as rotate does, at the same scale', async () => {
    const [plain, turned] = [await figure('', ''), await figure('turn="90 20 5"', '')];
    plain.rotate(90, 20, 5);
    expect(turned.camera).to.equal(plain.camera);
    await picture(turned, { turn: null });
    plain.resetView();
    expect(turned.camera).to.equal(plain.camera);
  });

  it('warn of a direction that is none', async () => {
    await figure('up="resi 25"', '');
    await figure('up="resi 25, resi 25"', '');
    expect(messages().join()).to.match(/two places with a comma.*places are the same/);
  });
});

describe('a crystal on the page', () => {
  usePage();

  const CRYSTAL = lines(
    'EXPDTA    X-RAY DIFFRACTION',
    'CRYST1    4.500    9.000   40.000  90.00  90.00  90.00 P 1',
    pdb([hetatm('O', 'LIG', [0.1, 0.1, 0.1])]),
  );

  it('has mates that are paler than the file’s own atoms', async () => {
    const image = pixels(await show(CRYSTAL, `${FLAT} assembly="mates" visual-style="space-filling"`));
    expect([-4.5, 0, 4.5].map((x) => hueAt(image, x))).to.eql(['rgb', 'r', 'rgb']);
  });

  it('has a cell with the edges that the file gives', async () => {
    const image = pixels(await show(CRYSTAL, FLAT, tag('shape', 'kind="cell" color="blue" radius="0.2"')));
    expect(
      [
        [4.5, 3],
        [2, 0],
        [2, 3],
        [-2, 0],
      ].map(([x, y]) => hueAt(image, x, y)),
    ).to.eql(['b', 'b', 'none', 'none']);
  });

  it('warns of an assembly file’s other copies, unless they are shown', async () => {
    const text = lines('EXPDTA    X-RAY DIFFRACTION', pdb(helix()), 'ENDMDL', pdb(moved(helix(), 20)));
    for (const attributes of ['assembly="auto"', 'model="all"']) await show(text, attributes);
    expect(messages()).to.eql([]);
    await show(text);
    expect(messages().join()).to.include('the copies of one assembly');
  });

  it('warns where there is no cell to draw', async () => {
    await show(pdb(helix()), '', tag('shape', 'kind="cell"'));
    expect(messages().join()).to.include('the file has no cell');
  });
});

describe('glycans', () => {
  usePage();

  const CARRIER = changed(moved(helix(4), -14, 0, 0), { residue: 'ASN' });
  const GLYCOPROTEIN = pdb([
    ...CARRIER,
    atom('ND2', 'ASN', [-7.8, 0, 0], { number: 4 }),
    ...sugar('NAG', [-5, 0, 0], { number: 11 }),
    ...sugar('BMA', [0.6, 0, 0], { number: 12 }),
    ...sugar('GAL', [5.5, 3.5, 0], { number: 13 }),
    ...sugar('BOG', [5.5, -3.5, 0], { number: 14 }),
  ]);
  /** The hue in the middle of each ring, where balls and sticks leave a hole. */
  const rings = (viewer) =>
    [
      [-5, 0],
      [0.6, 0],
      [5.5, 3.5],
      [5.5, -3.5],
    ].map(([x, y]) => hueAt(pixels(viewer), x, y));

  it('are selected, and detergents are not', async () => {
    const viewer = await show(GLYCOPROTEIN);
    expect([...new Set(viewer.atoms('glycan').map(({ residue }) => residue.name))]).to.eql(['NAG', 'BMA', 'GAL']);
  });

  it('are symbols in a cartoon where they are attached, and everywhere under symbols', async () => {
    const viewer = await show(GLYCOPROTEIN, FLAT);
    expect(rings(viewer)).to.eql(['b', 'g', 'none', 'none']);
    await picture(viewer, { visualStyle: 'symbols' });
    expect(rings(viewer)).to.eql(['b', 'g', 'rg', 'none']);
  });

  it('are the same symbols under the names of GLYCAM and CHARMM', async () => {
    const glycam = GLYCOPROTEIN.replaceAll('NAG', '4YB').replaceAll('BMA', '0MB').replaceAll('ASN A   4', 'NLN A   4');
    const charmm = GLYCOPROTEIN.replaceAll('NAG ', 'BGLC').replaceAll('BMA ', 'BMAN');
    for (const text of [glycam, charmm]) expect(rings(await show(text, FLAT))).to.eql(['b', 'g', 'none', 'none']);
  });

  it('stay sticks in a site, and under a layer that draws them', async () => {
    for (const child of [site('select="resi 11" labels="none"'), tag('layer', 'select="glycan" visual-style="sticks"')])
      expect(rings(await show(GLYCOPROTEIN, FLAT, child)).slice(0, 2)).to.eql(['none', 'none']);
  });

  it('have a key, whose symbols are in an SVG too', async () => {
    const viewer = await figure('color="auto"', LEGEND, GLYCOPROTEIN);
    expect(legendOf(viewer)).to.eql(['Man', 'GlcNAc']);
    expect((await (await viewer.toBlob({ type: 'image/svg+xml' })).text()).match(/<polygon/g)).to.have.length(2);
  });

  it('give way to a structure that the page has named glycan', async () => {
    const viewer = await show(
      GLYCOPROTEIN,
      '',
      `<protein-structure name="glycan"><script type="chemical/x-pdb">${pdb(helix(1))}</script></protein-structure>`,
    );
    expect(new Set(viewer.atoms('glycan').map(({ structureName }) => structureName))).to.eql(new Set(['glycan']));
    expect(warnings).to.eql([]);
  });

  it('have a neighbour in disulfide, which takes only bridged cysteines', async () => {
    const cysteines = [0, 2, 9].map((x, i) => atom('SG', 'CYS', [x, 0, 0], { number: 2 * i + 1 }));
    expect((await show(pdb(cysteines))).atoms('disulfide').map(({ residue }) => residue.number)).to.eql([1, 3]);
  });
});

describe('a close-up’s cut', () => {
  usePage();

  /** A ligand at the origin, with a helix across the view in front of it. */
  const BEHIND_HELIX = pdb([...moved(helix(14), -3, -2, 4), hetatm('N', 'LIG', [0, 0, -3], { number: 99 })]);

  it('leaves no smear: but for its fading ends, a ribbon is at least as strong as far surroundings are', async () => {
    const viewer = await figure('fog="0"', site('labels="none"'));
    const { data, width } = pixels(viewer);
    const isFaint = (at) => data[at] > 0 && data[at] < 0.25 * 255;
    const smeared = data.filter(
      (_, at) => at % 4 === 3 && [0, 4, -4, 4 * width, -4 * width].every((step) => isFaint(at + step)),
    );
    expect(smeared.length).to.be.below(0.02 * data.filter((value, at) => at % 4 === 3 && value).length);
  });

  it('keeps a stub of ribbon with a side chain that it spares', async () => {
    const shown = async (children) => {
      const viewer = await show(BEHIND_HELIX, `${FLAT} color="red" focus-on="resi 99"`, children);
      return share(pixels(viewer), ([red, green, , alpha]) => alpha > 50 && red > 2 * green);
    };
    const label = tag('label', 'select="resi 3" each="residue" text=" "');
    expect(await shown(label)).to.be.above((await shown('')) + 0.005);
  });
});

describe('a wireframe', () => {
  usePage();

  it('has as many wires in a large PNG as on screen', async () => {
    const viewer = await show(pdb(helix(8)), 'shading="wireframe" fog="0"');
    const inkOf = (image) => all(image).reduce((sum, [, , , alpha]) => sum + alpha, 0) / image.data.length;
    expect(inkOf(await decoded(await viewer.toBlob({ width: 640 }))) / inkOf(pixels(viewer))).to.be.within(0.85, 1.15);
  });

  it('gives a hemisphere the rings of half a sphere', async () => {
    const viewer = await show(
      undefined,
      `${FLAT} shading="wireframe"`,
      tag('shape', 'kind="hemisphere" radius="5.5" slices="8" to="0 0 1"'),
    );
    // Outwards from the pole, between two meridians.
    const way = Array.from(
      { length: 50 },
      (_, i) => hueAt(pixels(viewer), Math.round(i * 0.92) / 10, Math.round(i * 0.38) / 10) !== 'none',
    );
    expect(way.filter((isWire, i) => i > 6 && isWire && !way[i - 1]).length).to.be.within(2, 4);
  });
});
