import { expect } from '@open-wc/testing';
import { atom, changed, hairpin, helix, hetatm, moved, water } from '../fixtures/molecules.mjs';
import { lines, pdb } from '../fixtures/write.mjs';
import { all, PROTEASE } from '../render/helpers.js';
import { sendKeys } from '../support/browser.js';
import { expectClear, figure, labelsOf, site, textsOf } from './figures.js';
import {
  click,
  difference,
  expectNear,
  FLAT,
  hueAt,
  models,
  page,
  picture,
  pixels,
  pointAt,
  poseOf,
  record,
  show,
  showTrio,
  stacked,
  urlOf,
  usePage,
  warnings,
} from './helpers.js';

const linesWith = (test) => PROTEASE.split('\n').filter(test).join('\n');
const isLigand = (line) => /^HETATM.{11}478/.test(line);
const isMagenta = ([red, green, blue, alpha]) => alpha > 200 && red > 2 * green + 20 && blue > 2 * green + 20;
const magentaIn = (image) => all(image).filter(isMagenta).length;

const drawn = (viewer) =>
  viewer.viewer.scene.drawings
    .filter(({ look }) => look.visualStyle === 'sticks')
    .flatMap(({ atoms: { member, mask } }) =>
      [...mask.keys()].filter((i) => mask[i]).map((i) => member.structure.atom(i)),
    );

describe('<protein-site>', () => {
  usePage();

  it('frames the ligand and keeps it in view, also while it is turned', async () => {
    const viewer = await figure('', site('carbon-color="magenta"'));
    const alone = await figure(
      'select="ligand" visual-style="sticks" radius="0.21" carbon-color="magenta" occlusion="0"',
      '',
    );
    expect(poseOf(viewer).span).to.be.within(12, 30);
    for (const [yaw, least] of [
      [0, 0.9],
      [70, 0.8],
      [70, 0.8],
    ]) {
      viewer.rotate(yaw, yaw / 2);
      const whole = magentaIn(await picture(alone, { camera: viewer.camera }));
      expect(magentaIn(await picture(viewer)) / whole).to.be.above(least);
      expectClear(viewer, labelsOf(viewer.firstChild));
    }
    expect(warnings).to.eql([]);
  });

  it('draws side chains, and of the backbone only what makes a contact', async () => {
    const viewer = await figure('', `${site('within="4"')}<protein-contacts></protein-contacts>`);
    const touching = viewer.lastChild.contacts.flatMap(({ to }) => to.map(({ index }) => index));
    const atoms = drawn(viewer).filter(({ residue }) => residue.kind === 'protein' && residue.name !== 'PRO');
    const backbone = atoms.filter(({ name }) => name === 'N' || name === 'O').map(({ index }) => index);
    expect(touching).to.include.members(backbone);
    expect(atoms.map(({ index }) => index)).to.include.members(touching);
    expect(new Set(atoms.map(({ residue }) => residue.index)).size).to.be.above(12);
  });

  it('draws no residue without a name, and no side chain without a contact, unless a layer picks it out', async () => {
    const viewer = await figure('', site('kinds="hydrogen-bond water-bridge"'));
    const inChains = () => drawn(viewer).filter(({ residue }) => residue.kind === 'protein');
    const namesIn = (number) => [
      ...new Set(inChains().flatMap(({ name, residue }) => (residue.number === number ? name : []))),
    ];
    expect(new Set(inChains().map(({ residue }) => residue.index)).size).to.equal(textsOf(viewer.firstChild).length);
    expect([namesIn(50), namesIn(84)]).to.eql([['N', 'CA', 'C'], []]);
    viewer.insertAdjacentHTML('beforeend', '<protein-layer select="resi 50+84" color="tomato"></protein-layer>');
    await viewer.rendered();
    for (const number of [50, 84]) expect(namesIn(number)).to.include('CD1');
  });

  it('draws three side chains round a ligand that makes no contact', async () => {
    const viewer = await figure('', site('kinds="none"'));
    expect(new Set(drawn(viewer).map(({ residue }) => residue.index)).size).to.equal(1 + 3);
  });

  it('gives the colour of a layer to the side chains that it sets apart, but not to all', async () => {
    // The structure's own sticks are invisible, so only the site's show.
    const unseen = 'select="ligand or resi 25 and sidechain" visual-style="sticks" opacity="0"';
    const magentaWith = async (select) =>
      magentaIn(
        pixels(await figure(unseen, `${site()}<protein-layer select="${select}" color="magenta"></protein-layer>`)),
      );
    expect(await magentaWith('chain A and resi 25')).to.be.above(30);
    expect(await magentaWith('protein')).to.equal(0);
    expect(warnings).to.eql([]);
  });

  it('names the residue that a ligand is bonded to', async () => {
    const chain = helix();
    const [alpha, beta] = ['CA', 'CB'].map(
      (name) => chain.find((atom) => atom.number === 4 && atom.name === name).position,
    );
    const ligand = [2, 3, 4].map((steps) => {
      const place = alpha.map((start, axis) => start + steps * (beta[axis] - start));
      return hetatm(`C${steps}`, 'LIG', place, { number: 50, element: 'C' });
    });
    expect(textsOf((await figure('', site(), pdb([...chain, ...ligand]))).firstChild)).to.eql(['Ala 4']);
  });

  it('takes a bound peptide for want of a small molecule, without the waters of its chain', async () => {
    const chain = (y) => [
      ...changed(moved(helix(4), 0, y), { chain: 'P' }),
      water([0, y + 3, 3], { chain: 'P', number: 9 }),
    ];
    for (const attributes of ['', 'select="chain P"']) {
      const viewer = await figure('', site(attributes), pdb([...helix(), ...chain(7)]));
      const atoms = drawn(viewer).filter(({ residue }) => residue.chainId === 'P');
      expect(atoms.map(({ index }) => index)).to.have.members(
        viewer.atoms('chain P and protein').map(({ index }) => index),
      );
    }
    expect(warnings).to.eql([]);
    await figure('', site(), pdb([...helix(), ...chain(40)]));
    expect(warnings.map(({ message }) => message.includes('no ligand'))).to.eql([true]);
  });

  it('takes a metal that a chain holds for want of a peptide, a heavy one first', async () => {
    const held = (symbol, y, number) => [
      hetatm(symbol, symbol, [0, y, 0], { element: symbol, number }),
      ...[
        [2.1, y, 0],
        [-2.1, y, 0],
        [0, y + 2.1, 0],
      ].flatMap((at, i) => [
        atom('CA', 'SER', [2 * at[0], 2 * at[1] - y, 0], { number: number + i + 1 }),
        atom('OG', 'SER', at, { number: number + i + 1 }),
      ]),
    ];
    const ionsOf = async (...parts) =>
      drawn(await figure('', site(), pdb([...helix(), ...parts.flat()]))).flatMap(({ residue }) =>
        residue.kind === 'ion' ? residue.name : [],
      );
    expect(await ionsOf(held('MG', 30, 20))).to.eql(['MG']);
    expect(textsOf(page.lastChild.firstChild)).to.include('MG');
    expect(await ionsOf(held('ZN', 30, 20), held('CU', 26.5, 30).slice(0, 1))).to.eql(['ZN', 'CU']);
    expect(await ionsOf(held('MG', 30, 20), held('ZN', 60, 30))).to.eql(['ZN']);
    expect(await ionsOf(held('ZN', 60, 30).slice(0, 3))).to.eql([]);
  });

  it('tilts a flat ring until the bonds above and below its metal show', async () => {
    const circle = (radius, count, element) =>
      Array.from({ length: count }, (_, i) => {
        const angle = (2 * Math.PI * i) / count;
        return hetatm(`${element}${i}`, 'HEM', [radius * Math.cos(angle), radius * Math.sin(angle), 0], { number: 9 });
      });
    const haem = [
      hetatm('FE', 'HEM', [0, 0, 0], { element: 'FE', number: 9 }),
      ...circle(2, 4, 'N'),
      ...circle(3.5, 16, 'C'),
    ];
    const axial = [-1, 1].flatMap((side) =>
      [
        ['CA', 5.3],
        ['CB', 3.9],
        ['SG', 2.2],
      ].map(([name, z]) => atom(name, 'CYS', [0, 0, side * z], { number: 4 + side })),
    );
    const viewer = await figure('', site(), pdb([...axial, ...haem]));
    const [x, y] = viewer.camera.split(' ').slice(4, 6).map(Number);
    // The cosine between the ring's axis and the line of sight.
    expect(Math.abs(1 - 2 * (x * x + y * y))).to.be.within(0.1, 0.75);
  });

  it('draws the nucleotides of a pocket as sticks, in place of the cartoon’s slabs', async () => {
    const data = await (await fetch('/demo/public/samples/3mht.pdb.gz')).blob();
    const viewer = await figure('', site('select="protein and resi 81" within="4"'), data);
    const { mask } = viewer.viewer.scene.drawings[0].atoms;
    const rings = drawn(viewer).filter(({ name, residue }) => residue.kind === 'nucleic' && name === 'N1');
    expect(rings).to.not.be.empty;
    expect(rings.filter(({ index }) => mask[index])).to.eql([]);
    await picture(viewer, { visualStyle: 'space-filling' });
    expect(rings.filter(({ index }) => !viewer.viewer.scene.drawings[0].atoms.mask[index])).to.eql([]);
  });

  it('keeps only polar hydrogens', async () => {
    const methanol = [
      ['C', 0, 0],
      ['O', 1.43, 0],
      ['H1', -0.4, 1],
      ['HO', 1.75, 0.9],
    ].map(([name, x, y]) => hetatm(name, 'LIG', [x, y - 5, 0], { number: 50 }));
    const viewer = await figure('', site('select="resn LIG"'), pdb([...helix(), ...methanol]));
    const names = drawn(viewer)
      .filter(({ residue }) => residue.kind === 'ligand')
      .map(({ name }) => name);
    expect(names).to.eql(['C', 'O', 'HO']);
  });

  it('labels the residues that make contacts, all or none, and the same in an SVG', async () => {
    const viewer = await figure();
    const [tag] = viewer.children;
    const some = textsOf(tag);
    expect(some).to.include.members(['Asp 25 (A)', 'Asp 25 (B)']);

    const text = await (await viewer.toBlob({ type: 'image/svg+xml', width: 800 })).text();
    const written = [...new DOMParser().parseFromString(text, 'image/svg+xml').querySelectorAll('text')];
    expect(written.map(({ textContent }) => textContent)).to.eql(some);
    const box = viewer.getBoundingClientRect();
    const middles = labelsOf(tag)
      .map((label) => label.getBoundingClientRect())
      .map(({ left, width }) => left + width / 2 - box.left);
    expectNear(
      written.map((label) => label.getAttribute('x') / 2),
      middles,
      0.1,
    );

    tag.labels = 'all';
    await viewer.rendered();
    expect(textsOf(tag)).to.include.members([...some, 'Ile 50 (A)']);
    expectClear(viewer, labelsOf(tag));
    tag.labels = 'none';
    await viewer.rendered();
    expect(textsOf(tag)).to.eql([]);
  });

  it('keeps its labels off a legend in any corner', async () => {
    const viewer = await figure('', `${site('labels="all"')}<protein-legend style="font-size: 20px"></protein-legend>`);
    const [tag, legend] = viewer.children;
    for (const position of ['top-left', 'top-right', 'bottom-left', 'bottom-right']) {
      legend.position = position;
      await viewer.rendered();
      expect(labelsOf(tag)).to.have.length.above(10);
      expectClear(viewer, [legend, ...labelsOf(tag)]);
    }
  });

  it('keeps its labels off a legend that wraps when the box gets lower', async () => {
    const viewer = await figure('color="b-factor"', `${site('labels="all"')}<protein-legend></protein-legend>`);
    const [tag, legend] = viewer.children;
    const width = legend.offsetWidth;
    viewer.style.cssText = 'width: 600px; height: 90px';
    await viewer.rendered();
    expect(legend.offsetWidth).to.be.above(width);
    expect(legend.scrollWidth).to.equal(legend.clientWidth);
    expect(labelsOf(tag)).not.to.be.empty;
    expectClear(viewer, [legend, ...labelsOf(tag)]);

    viewer.style.height = '300px';
    await viewer.rendered();
    expect(legend.offsetWidth).to.equal(width);
  });

  it('holds its labels steady through a small turn', async () => {
    const viewer = await figure();
    const places = () => labelsOf(viewer.firstChild).flatMap(({ offsetLeft, offsetTop }) => [offsetLeft, offsetTop]);
    const before = places();
    expect(before).to.have.length.above(4);
    viewer.rotate(1, 0);
    await viewer.rendered();
    expectNear(places(), before, 4);
  });

  it('finds a docked pose in another structure, and holds the camera from pose to pose', async () => {
    const pose = linesWith(isLigand);
    const poses = lines('MODEL        1', pose, 'ENDMDL', 'MODEL        2', pose.split('\n').slice(0, 12), 'ENDMDL');
    const children = `${site()}<protein-structure src="${urlOf(poses)}"></protein-structure>`;
    const viewer = await figure(
      '',
      children,
      linesWith((line) => line.startsWith('ATOM')),
    );
    const [{ camera }, labels] = [viewer, textsOf(viewer.firstChild)];
    expect(labels).to.include('Asp 25 (A)');
    viewer.lastChild.model = 2;
    await viewer.rendered();
    expect(viewer.camera).to.equal(camera);
    expect(textsOf(viewer.firstChild).length).to.be.below(labels.length);
  });

  it('takes no crystal’s ligand that a pose overlaps for a neighbour, in whichever structure it is', async () => {
    const shifted = linesWith(isLigand).replace(
      /^(.{30})(.{8})/gm,
      (_, start, x) => start + (+x + 0.3).toFixed(3).padStart(8),
    );
    const pose = `${site('select="pose" labels="all"')}<protein-structure name="pose" src="${urlOf(shifted)}"></protein-structure>`;
    const crystal = `<protein-structure src="${urlOf(PROTEASE)}" select="ligand"></protein-structure>`;
    const expected = textsOf((await figure('select="protein"', pose)).firstChild);
    for (const viewer of [await figure('', pose), await figure('select="protein"', pose + crystal)]) {
      expect(textsOf(viewer.firstChild)).to.have.length.above(10).and.have.members(expected);
    }
  });

  it('draws the residues within its reach, and the kinds of contact that are asked for', async () => {
    const viewer = await figure('', site('kinds="none" within="3"'));
    const count = () => new Set(drawn(viewer).map(({ residue }) => residue.index)).size;
    const few = count();
    const kinds = () => viewer.viewer.scene.keys.flatMap(({ swatches }) => swatches.map(({ label }) => label));
    expect(kinds()).to.eql([]);
    Object.assign(viewer.firstChild, { within: 6, kinds: 'hydrophobic' });
    await viewer.rendered();
    expect([count() > few + 15, ...kinds()]).to.eql([true, 'Hydrophobic']);
  });

  it('leaves the view to focus-on', async () => {
    const viewer = await figure('focus-on="chain A and resi 69 and name CA"');
    const [{ x, y, z }] = viewer.atoms(viewer.focusOn);
    expectNear(poseOf(viewer).pivot, [x, y, z]);
  });

  it('leaves the view to a camera, and draws the pocket on request', async () => {
    const camera = 'v1 10 16 9 0 0 0 1 25 15';
    const viewer = await figure(`camera="${camera}"`);
    const before = pixels(viewer);
    viewer.firstChild.setAttribute('surface', '');
    expect(difference(await picture(viewer), before)).to.be.above(3000);
    expect(viewer.camera).to.equal(camera);
  });

  for (const [cause, attributes, data] of [
    ['no ligand', '', pdb(helix())],
    ['matches no atom', 'select="resn XYZ"', pdb(helix())],
    ['at most 400 atoms', 'select="protein"', PROTEASE],
  ]) {
    it(`warns and gives the ordinary picture: ${cause}`, async () => {
      const [viewer, plain] = [await show(data, '', site(attributes)), await show(data)];
      expect(warnings.map(({ message }) => message.includes(cause))).to.eql([true]);
      expect(difference(pixels(viewer), pixels(plain))).to.equal(0);
    });
  }
});

describe('a close-up under focus-on', () => {
  usePage();
  const LIGAND = '<protein-layer select="ligand" color="magenta"></protein-layer>';

  for (const style of ['cartoon', 'surface']) {
    it(`shows the ligand from any side in a ${style}, and picks what it shows`, async () => {
      const viewer = await figure(`focus-on="ligand" color="teal" visual-style="${style}"`, LIGAND);
      const alone = await figure('select="ligand" occlusion="0"', LIGAND);
      for (const yaw of [0, 180]) {
        viewer.rotate(yaw, 0);
        const whole = magentaIn(await picture(alone, { camera: viewer.camera }));
        const image = await picture(viewer);
        expect(magentaIn(image) / whole).to.be.above(0.9);
        const { left, top } = viewer.getBoundingClientRect();
        const first =
          image.data.findIndex(
            (_, i) => i % 4 === 0 && [0, 8, 3200].every((step) => isMagenta(image.data.subarray(i + step))),
          ) / 4;
        const atom = await viewer.pick(left + (first % 400) + 1, top + Math.floor(first / 400) + 1);
        expect(atom.residue.kind).to.equal('ligand');
      }
    });
  }

  it('cuts nothing away once the whole is in view', async () => {
    const camera = (await show(PROTEASE)).camera.replace(/\S+ \S+$/, '90 60');
    const viewers = [
      await show(PROTEASE, `camera="${camera}" focus-on="ligand"`),
      await show(PROTEASE, `camera="${camera}"`),
    ];
    expect(difference(...viewers.map(pixels))).to.equal(0);
  });
});

describe('a surface', () => {
  usePage();

  it('has one colour where it is cut', async () => {
    const viewer = await show(pdb(helix()), 'visual-style="surface" clip="0.5" projection="orthographic"');
    const counts = new Map();
    const opaque = all(pixels(viewer)).filter((pixel) => pixel[3] === 255);
    for (const pixel of opaque) counts.set(`${pixel}`, (counts.get(`${pixel}`) ?? 0) + 1);
    expect(Math.max(...counts.values()) / opaque.length).to.be.above(0.6);
  });

  it('has a straight border between two equal atoms', async () => {
    const pair = pdb([hetatm('N', 'LIG', [-0.63, 0.1, 0.07]), hetatm('N', 'LIG', [0.77, 0.1, 0.07], { number: 2 })]);
    const layer = '<protein-layer select="resi 2" color="red"></protein-layer>';
    const viewer = await show(
      pair,
      'visual-style="surface" color="blue" projection="orthographic" camera="v1 0.07 0.1 0 0 0 0 1 2 9"',
      layer,
    );
    const column = (x) => new Set(Array.from({ length: 40 }, (_, y) => hueAt(pixels(viewer), x, y / 5 - 4)));
    expect([...column(-0.2), ...column(0.2)]).to.eql(['b', 'r']);
  });

  it('leaves out a ligand, unless that is what is selected', async () => {
    const data = pdb([
      ...moved(helix(), 0, 20),
      hetatm('O', 'LIG', [0, 0, 0], { number: 50 }),
      hetatm('O2', 'LIG', [1.3, 0, 0], { number: 50 }),
    ]);
    const viewer = await show(data, `${FLAT} visual-style="surface"`);
    const look = (image) => [0, 1].map((y) => hueAt(image, 0, y));
    expect([look(pixels(viewer)), look(await picture(viewer, { select: 'ligand' }))]).to.eql([
      ['r', 'none'],
      ['r', 'r'],
    ]);
  });
});

describe('<protein-contacts>', () => {
  usePage();
  const zincAt = (y) => [
    hetatm('ZN', 'ZN', [0, y, 0], { element: 'ZN' }),
    hetatm('O', 'HOH', [0, -1.2, 0], { number: 2 }),
  ];

  it('lists and draws the contacts of the model on show, with their lengths', async () => {
    const tag = '<protein-contacts from="ion" to="water" lengths color="lime"></protein-contacts>';
    const viewer = await show(models(zincAt(1), zincAt(5)), `${FLAT} select="none"`, tag);
    const [child] = viewer.children;
    const [{ kind, from, to, distance }] = child.contacts;
    expect([kind, from[0].element, to[0].structureName, textsOf(child)]).to.eql(['metal', 'Zn', 'main', ['2.2 Å']]);
    expect(distance).to.be.closeTo(2.2, 1e-3);
    expect(all(pixels(viewer)).filter(([red, green]) => green > 2 * red + 50)).to.have.length.above(5);
    await picture(viewer, { model: 2 });
    expect([child.contacts, textsOf(child)]).to.eql([[], []]);
  });

  it('colours a line by its kind, which no outline drowns', async () => {
    const tag = '<protein-contacts from="ion" to="water"></protein-contacts>';
    const close = 'camera="v1 0 0 0 0 0 0 1 2 20" fog="0" occlusion="0" select="none"';
    const viewer = await show(pdb(zincAt(1)), close, tag);
    const violet = (image) => all(image).filter(([red, green, blue]) => blue > red + 30 && red > green + 20).length;
    const plain = violet(pixels(viewer));
    expect(plain).to.be.above(200);
    expect(violet(await picture(viewer, { outline: 2 }))).to.be.above(0.9 * plain);
  });

  it('finds only the kinds that are asked for, and warns of an unknown one', async () => {
    const viewer = await show(PROTEASE, '', '<protein-contacts kinds="hydrophobic"></protein-contacts>');
    const kinds = () => [...new Set(viewer.firstChild.contacts.map(({ kind }) => kind))];
    expect(kinds()).to.eql(['hydrophobic']);
    viewer.firstChild.kinds = 'glue';
    await viewer.rendered();
    expect([kinds(), warnings[0].attribute]).to.eql([['hydrogen-bond'], 'kinds']);
  });
});

describe('<protein-label each>', () => {
  usePage();

  it('gives each residue, atom or chain a label, whose text stays text', async () => {
    const viewer = await figure('', '<protein-label select="resi 2-4" each="residue"></protein-label>', pdb(helix()));
    const [label] = viewer.children;
    const textsWith = async (values) => (Object.assign(label, values), await viewer.rendered(), textsOf(label));
    expect(await textsWith({})).to.eql(['Ala 2', 'Ala 3', 'Ala 4']);
    expectClear(viewer, labelsOf(label));
    expect(await textsWith({ each: 'atom', select: 'resi 2 and name N+O' })).to.eql(['N', 'O']);
    expect(await textsWith({ each: 'chain', text: '<b>{chain}</b> {what}' })).to.eql(['<b>A</b> {what}']);
    expect(await textsWith({ each: null, text: null })).to.eql([]);
  });

  it('stops at its limit, and says so', async () => {
    const viewer = await figure('', '<protein-label select="all" each="atom"></protein-label>');
    expect(warnings.map(({ message }) => message)).to.eql(['each="atom": only the first 200 labels are shown.']);
    expectClear(viewer, labelsOf(viewer.firstChild));
  });

  it('keeps a label of HTML inside the box too', async () => {
    const viewer = await showTrio('', '<protein-label at="7.9 5.9 0">A long label</protein-label>');
    expectClear(viewer, [viewer.firstChild]);
  });
});

describe('<protein-angle>', () => {
  usePage();

  it('measures an angle, and a dihedral with IUPAC’s sign', async () => {
    const viewer = await show(pdb(helix()), '', '<protein-angle points="1 0 0, 0 0 0, -1 1 0"></protein-angle>');
    const [angle] = viewer.children;
    expect(angle.shadowRoot.textContent).to.equal('135.0°');
    angle.points = 'resi 2 and name C, resi 3 and name N, resi 3 and name CA, resi 3 and name C';
    await viewer.rendered();
    expect(angle.value).to.be.closeTo(-57, 0.1);
  });

  it('has a value as a distance has', async () => {
    const viewer = await showTrio('', '<protein-distance from="elem N" to="elem S"></protein-distance>');
    expect(viewer.firstChild.value).to.be.closeTo(10, 1e-6);
    viewer.firstChild.to = 'none';
    await viewer.rendered();
    expect(viewer.firstChild.value).to.equal(null);
  });

  for (const points of ['0 0 0, 1 0 0', '0 0 0, 0 0 0, 1 0 0', '0 0 0, 1 0 0, 2 0 0, 2 1 0']) {
    it(`warns, and has no value, for ${points}`, async () => {
      const viewer = await showTrio('', `<protein-angle points="${points}"></protein-angle>`);
      expect([viewer.firstChild.value, warnings.map(({ attribute }) => attribute)]).to.eql([null, ['points']]);
    });
  }
});

describe('controls="measure"', () => {
  usePage();
  const PLACES = [
    [-4, 3, 0],
    [-4, -1, 0],
    [0, -1, 0],
    [4, -1, 4],
  ];
  const ATOMS = pdb(PLACES.map((place, i) => hetatm('C', 'LIG', place, { number: i + 1 })));
  const shown = (viewer) => viewer.shadowRoot.querySelector('protein-distance, protein-angle')?.shadowRoot.textContent;

  it('gives a distance, an angle and a dihedral for clicks on atoms, and starts anew on the background', async () => {
    const viewer = await show(ATOMS, `${FLAT} visual-style="space-filling" controls="measure"`);
    const [measures, before] = [record(viewer, 'measure'), pixels(viewer)];
    for (const [x, y] of [PLACES[0], ...PLACES]) await click(viewer, x, y);
    await viewer.rendered();
    expect(measures.map(({ atoms }) => atoms.length)).to.eql([2, 3, 4]);
    expectNear(
      measures.map(({ value }) => value),
      [4, 90, 90],
    );
    expect([shown(viewer), viewer.children.length]).to.eql(['90.0°', 0]);
    await click(viewer, 6, 5);
    expect([difference(await picture(viewer), before), shown(viewer)]).to.eql([0, undefined]);
  });

  it('works by keys', async () => {
    const viewer = await show(ATOMS, `${FLAT} visual-style="space-filling" controls="measure"`);
    const measures = record(viewer, 'measure');
    viewer.focus();
    for (const index of [1, 2]) {
      viewer.zoomTo(`index ${index}`);
      await sendKeys({ press: 'Enter' });
    }
    await viewer.rendered();
    expect([measures[0].value, shown(viewer)]).to.eql([4, '4.0 Å']);
    await sendKeys({ press: 'Escape' });
    expect(shown(viewer)).to.equal(undefined);
  });
});

describe('the default picture', () => {
  usePage();

  it('has a dashed line across a gap in a chain, and none between chains', async () => {
    const halves = (changes) => pdb([...moved(helix(3), -8), ...changed(moved(helix(3), 5), changes)]);
    const dashes = async (data) =>
      (await show(data)).viewer.scene.drawings[0].shapes.find(({ kind }) => kind === 'cylinders')?.balls.length ?? 0;
    expect(await dashes(halves(({ number }) => ({ number: number + 9 })))).to.be.above(30);
    expect(await dashes(halves(({ number }) => ({ number: number + 9, chain: 'B' })))).to.equal(0);
  });

  it('frames a protein and not the ions that are scattered round it, but keeps a bound one in view', async () => {
    const ions = (...places) => places.map((at, i) => hetatm('NA', 'NA', at, { element: 'NA', number: 20 + i }));
    const spanOf = async (...places) => poseOf(await show(pdb([...helix(), ...ions(...places)]))).span;
    expect(await spanOf([40, 0, 0], [-40, 9, 0], [0, 0, 40])).to.be.closeTo(await spanOf(), 1);
    expect(await spanOf([-8, -8, 0])).to.be.above((await spanOf()) + 2);
  });

  it('tells the copies of a one-chain assembly apart, as color="copy" does in any style', async () => {
    const data = lines(stacked(-3, 3), pdb(hairpin()));
    const viewer = await show(data, 'assembly="1"');
    expect(difference(pixels(viewer), pixels(await show(data, 'assembly="1" color="copy"')))).to.equal(0);
    const balls = await show(
      lines(stacked(-3, 3), pdb([hetatm('C', 'LIG')])),
      `${FLAT} assembly="1" color="copy" visual-style="space-filling"`,
    );
    expect([-3, 3].map((y) => hueAt(pixels(balls), 0, y))).to.eql(['gb', 'r']);
    expect(await balls.pick(...pointAt(balls, 0, 3))).to.include({ index: 1 });
  });
});
