import { expect } from '@open-wc/testing';
import { CONTROLS, STRUCTURE_KINDS, VIEWER_KINDS } from '../../src/element/attributes.js';
import { CHILDREN } from '../../src/element/children/index.js';
import { ProteinShaderElement } from '../../src/element/index.js';
import { SHAPE_KINDS } from '../../src/scene/marks/shape-kinds.js';
import {
  add,
  click,
  FLAT,
  models,
  page,
  picture,
  show,
  TRIO,
  TRIO_ATOMS,
  usePage,
  warnings,
} from '../element/helpers.js';
import { helix } from '../fixtures/molecules.mjs';
import { pdb } from '../fixtures/write.mjs';
import { codeIn, fetchText, rowsOf } from './markdown.js';

const manual = await fetchText('/docs/element.md');
const firstCode = (cell) => codeIn(cell)[0];
const propertyOf = (attribute) => attribute.replace(/-./g, (text) => text[1].toUpperCase());
const namesOf = (heading) => rowsOf(manual, heading).map(([name]) => firstCode(name).replace(/\(.*/, ''));
/** The file as it is written, with its comments and types, which the server would compile away. */
const sourceOf = async (file) => {
  const map = /sourceMappingURL=(\S+)/.exec(await fetchText(`/src/element/${file}`))[1];
  return (await (await fetch(map)).json()).sourcesContent[0];
};

async function chooseOnStrip() {
  page.insertAdjacentHTML('beforeend', '<protein-sequence for="listed"></protein-sequence>');
  const strip = page.lastElementChild;
  await show(pdb(helix(4)), 'id="listed"');
  strip.shadowRoot.querySelector('[part~=residue]').click();
}

describe('docs/element.md', () => {
  usePage();

  it('lists every attribute, child, shape and control', () => {
    expect(namesOf('Attribute')).to.have.members(ProteinShaderElement.observedAttributes);
    expect(namesOf('Kind')).to.eql(SHAPE_KINDS);
    expect(namesOf('Control')).to.eql(CONTROLS);
    expect(namesOf('Element')).to.have.members(Object.keys(CHILDREN).map((tag) => `<${tag}>`));
    for (const [tag, attributes] of rowsOf(manual, 'Element')) {
      const { observedAttributes } = customElements.get(firstCode(tag).slice(1, -1));
      const shared = attributes.includes('"What to show"')
        ? namesOf('Attribute').filter((name) => propertyOf(name) in STRUCTURE_KINDS)
        : [];
      expect([...codeIn(attributes), ...shared, 'hidden'], tag).to.have.members(observedAttributes);
    }
  });

  for (const [name, values, usual, meaning] of rowsOf(manual, 'Attribute')) {
    it(`gives the default, keywords and limits of ${name}`, () => {
      const property = propertyOf(firstCode(name));
      const viewer = document.createElement('protein-shader');
      expect(`${viewer[property] ?? ''}`).to.equal(firstCode(usual) ?? '');

      const { allowed } = VIEWER_KINDS[property];
      const keywords = /^(?:one|any) of (.*)/
        .exec(allowed)?.[1]
        .replace(/, or (a|the) .*/, '')
        .split(/, (?:or )?/);
      expect(codeIn(values)).to.have.members(keywords ?? allowed.match(/(?<=, or )all$/) ?? []);
      expect(values.match(/-?\d+ to \d+|up to \d+/)?.[0]).to.equal(allowed.match(/-?\d+ to \d+|up to \d+/)?.[0]);

      const bare = /bare, (\d+)/.exec(meaning)?.[1];
      if (bare) expect(Object.assign(viewer, { [property]: '' })[property]).to.equal(+bare);
    });
  }

  it('lists every public method and getter', async () => {
    const source = await sourceOf('protein-shader.ts');
    const members = [...source.matchAll(/\/\*\*((?:(?!\*\/)[^])*)\*\/\n {2}(?:async |get )?(\w+)\(/g)];
    const names = members.filter(([, comment]) => !comment.includes('@internal')).map((match) => match[2]);
    expect(namesOf('Member')).to.have.members(names.filter((name) => !(name in VIEWER_KINDS)));
  });

  it('lists the fields of a structure, an atom and a residue', async () => {
    const { structure } = await show(TRIO);
    const [own, atom, residue] = rowsOf(manual, 'Type').map(([, fields]) => codeIn(fields));
    for (const field of own) expect(structure).to.have.property(field.replace(/\(.*/, ''));
    expect(structure.atom(0)).to.have.all.keys(atom);
    expect(structure.residue(0)).to.have.all.keys(residue);
  });

  it('lists every event, with its detail and whether it bubbles', async () => {
    const declared = [...(await sourceOf('events.ts')).matchAll(/^ {2}'?([a-z-]+)'?: (?:\{|Stats)/gm)];
    expect(namesOf('Event')).to.have.members(declared.map((match) => match[1]));

    const heard = {};
    for (const type of namesOf('Event')) page.addEventListener(type, (event) => (heard[type] = event), true);
    const viewer = add(`${FLAT} visual-style="space-filling" shading="oil" controls="pick measure"`);
    await picture(viewer, { data: models(TRIO_ATOMS, TRIO_ATOMS) });
    await picture(viewer, { model: 2 });
    viewer.zoom(1.1);
    await click(viewer);
    await click(viewer, 5.5);
    await chooseOnStrip();
    await picture(viewer, { data: 'rubbish' });
    expect(warnings).to.have.length(1);
    for (const [name, detail, bubbles] of rowsOf(manual, 'Event')) {
      const event = heard[firstCode(name)];
      expect(event.detail, name).to.have.all.keys(codeIn(detail));
      expect(event.bubbles, name).to.equal(bubbles === 'Yes');
    }
  });

  it('lists every part', async () => {
    const { shadowRoot } = await show(models(TRIO_ATOMS, TRIO_ATOMS), 'controls="toolbar player"');
    const [, listed] = rowsOf(manual, 'Hook').find(([hook]) => hook.includes('::part'));
    expect([...shadowRoot.querySelectorAll('[part]')].map(({ part }) => part.value)).to.have.members(codeIn(listed));
  });
});
