import { expect } from '@open-wc/testing';
import { decode } from 'fast-png';
import { helix } from '../fixtures/molecules.mjs';
import { pdb } from '../fixtures/write.mjs';
import { openHtml, until } from './helpers.js';
import { differing, pictureOf, placesIn, playground } from './playground-helpers.js';

const SMALL = '#src=samples/1hpv.pdb&select=ligand';

describe('what the playground gives', () => {
  it('names a sample by its id, and says which files go beside the page', async () => {
    const { drop, find, markup } = await playground();
    expect(markup())
      .to.include('pdb-id="1hpv"')
      .and.not.match(/samples|localhost|module/);
    await drop({ 'my helix.pdb': pdb(helix()), 'a.csv': 'resi,score\n1,0.5\n2,1' });
    expect(markup()).to.include('src="my%20helix.pdb"');
    expect(find('#markup p').textContent).to.include(
      'protein-shader.iife.js beside your page, with my helix.pdb and a.csv.',
    );
  });

  it('puts a user’s files inside the HTML at first, and copies them although they are not shown', async () => {
    const { page, drop, find, viewer, wholeMarkup } = await playground();
    await drop({ 'helix.pdb': pdb(helix()) });
    await until(() => find('#markup .shortened'));
    const listing = find('#markup pre');
    expect(listing.innerText.length).to.be.below(300);
    const clipboardData = new page.DataTransfer();
    page.getSelection().selectAllChildren(listing);
    listing.dispatchEvent(Object.assign(new page.Event('copy'), { clipboardData }));
    expect(clipboardData.getData('text/plain')).to.equal(listing.textContent);
    const pasted = (await openHtml(await wholeMarkup())).document.querySelector('protein-shader');
    expect(differing(await pictureOf(pasted), await pictureOf(viewer))).to.equal(0);
  });

  it('writes the figure as a command and as Python, in which text stays text', async () => {
    const tags =
      '&tag=protein-distance&from=A/25/CA&to=B/25/CA&tag=protein-step&caption=It%27s+"$HOME"&tag=protein-sequence';
    const { click, find, type } = await playground(`#src=samples/1hpv.pdb&outline=&turn=-90&fog=0.5${tags}`);
    const codeIn = (language) =>
      click(`[value=${language}]`).then(() => find('#markup pre').textContent.replace(/\s+/g, ' '));
    expect(await codeIn('Command'))
      .to.include(`npx protein-shader 1hpv \\ --outline='' \\ --turn=-90 \\ --fog 0.5 \\ --tags '<protein-distance`)
      .and.include(`It'\\''s &quot;$HOME&quot;`)
      .and.not.include('sequence');
    expect(await codeIn('Python')).to.include(
      `ps.Figure( "1hpv", ps.Distance(from_="A/25/CA", to="B/25/CA"), ps.Step("It's \\"$HOME\\""), ps.Sequence(), ` +
        'outline=True, turn="-90", fog=0.5, )',
    );
    await type('#saved-paper', 'dark');
    expect(await codeIn('Python')).to.include('background="black"');
    expect(await codeIn('Command')).to.include('--background black');
  });

  it('tells two files of one name apart, and offers the renamed one', async () => {
    const { page, drop, find, markup } = await playground(SMALL);
    await drop([
      ['model.pdb', pdb(helix())],
      ['model.pdb', pdb(helix(14))],
    ]);
    expect(placesIn(markup())).to.eql({ 'model.pdb': 'protein-shader src', 'model-2.pdb': 'protein-structure src' });
    expect(find('#markup p').textContent).to.include('model.pdb and model-2.pdb (your other model.pdb).');
    const links = [];
    page.HTMLAnchorElement.prototype.click = function () {
      links.push(this);
    };
    find('#markup a:last-of-type').dispatchEvent(new page.MouseEvent('click', { cancelable: true }));
    expect([links[0].download, await (await fetch(links[0].href)).text()]).to.eql(['model-2.pdb', pdb(helix(14))]);
  });

  it('writes no command and no Python with a size that they would refuse', async () => {
    const { click, find, type } = await playground(SMALL);
    for (const language of ['Command', 'Python']) {
      await click(`[value=${language}]`);
      for (const width of ['wide', 'Infinity', '1e30', '0.2']) {
        await type('#saved-width', width);
        expect(find('#markup pre'), width).to.be.null;
        expect(find('#markup').textContent).to.include('The width must be a number from 1 to 16,000.');
      }
    }
  });

  it('saves PNG, SVG and glTF', async () => {
    const { saved } = await playground(SMALL);
    const files = [await saved('PNG'), await saved('SVG'), await saved('glTF')];
    expect(files.map(({ name, type }) => [name, type])).to.eql([
      ['1hpv.png', 'image/png'],
      ['1hpv.svg', 'image/svg+xml'],
      ['1hpv.glb', 'model/gltf-binary'],
    ]);
  });

  it('saves the coordinates on show', async () => {
    const { saved } = await playground(SMALL);
    for (const [label, name] of [
      ['coordinates, mmCIF', '1hpv.cif'],
      ['coordinates, PDB', '1hpv.pdb'],
    ]) {
      const file = await saved(label);
      expect(file.name).to.equal(name);
      expect(await file.text())
        .to.match(/^HETATM .* 478 /m)
        .and.not.match(/^ATOM/m);
    }
  });

  it('saves dark ink on white from a dark page, or on the paper, width and dpi that were chosen', async () => {
    const { page, saved, type, viewer } = await playground(`${SMALL}&shading=ink`);
    page.document.documentElement.style.cssText = '--text: #eee; --plate: #111';
    await type('#saved-width', 400);
    await type('#saved-dpi', 254);
    async function savedPicture() {
      const { data, width, resolution } = decode(await (await saved('PNG')).arrayBuffer());
      // As it would be on white.
      const reds = [...data].flatMap((red, i) => (i % 4 ? [] : 255 - ((255 - red) * data[i + 3]) / 255));
      expect([width, resolution.x]).to.eql([400, 10_000]);
      return {
        corner: [...data.slice(0, 4)],
        dark: reds.filter((red) => red < 60).length,
        light: reds.filter((red) => red > 200).length,
      };
    }
    const white = await savedPicture();
    expect(white.corner).to.eql([255, 255, 255, 255]);
    expect(white.dark).to.be.above(300);
    await type('#saved-paper', 'dark');
    const dark = await savedPicture();
    expect(dark.corner).to.eql([0, 0, 0, 255]);
    expect(dark.light).to.be.above(300);
    await type('#saved-paper', 'transparent');
    const clear = await savedPicture();
    expect(clear.corner[3]).to.equal(0);
    expect(clear.dark).to.be.closeTo(white.dark, white.dark / 20);
    expect(page.getComputedStyle(viewer).color).to.equal('rgb(238, 238, 238)');
  });

  it('marks a width that is no number, and saves nothing with it', async () => {
    const { find, notice, saved, type } = await playground(SMALL);
    await type('#saved-width', 'wide');
    expect(find('#saved-width').getAttribute('aria-invalid')).to.equal('true');
    expect(await saved('PNG')).to.be.undefined;
    expect(notice()).to.match(/^1hpv\.png was not saved\..*width/);
  });

  it('saves a movie, which can be stopped', async () => {
    const { find, notice, saved, type } = await playground(`${SMALL}&tag=protein-step&duration=0.2`);
    await type('#saved-width', 120);
    const movie = await saved('a movie, GIF');
    expect([movie.name, await movie.slice(0, 6).text()]).to.eql(['1hpv.gif', 'GIF89a']);
    const stopped = saved('a movie, GIF');
    find('#stop').click();
    expect([await stopped, notice()]).to.eql([undefined, '']);
  });
});
