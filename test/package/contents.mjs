// What the package holds, and what needs no browser: types, Node, the manifest and the manual's examples.
import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { join } from 'node:path';
import { HERE, INSTALLED, it, ROOT, run } from './harness.mjs';

const read = (...path) => readFileSync(join(...path), 'utf8');
const inNode = (project, code) => run(project, process.execPath, '--input-type=module', '--eval', code);
const typeCheck = (tool, project) => run(project, process.execPath, join(HERE, 'node_modules', tool));

const declaredElements = () => JSON.parse(read(INSTALLED, 'dist/custom-elements.json')).modules[0].declarations;

/**
 * The bundler writes no map for a script that only passes exports on, or that only holds its own helpers. It heads each
 * module's code with the module's name, and the name of its helpers is that of no file.
 */
function hasNoSource(script) {
  const code = script.replace(/^\/\*!.*|\b(?:import|export) ?[{"][^;]*;/gm, '').trim();
  const modules = code.match(/^\/\/ \S+$/gm);
  return !code || (modules?.length === 1 && code.startsWith('// \\0rolldown/runtime.js\n'));
}

export async function checkContents(bare) {
  const files = readdirSync(INSTALLED, { recursive: true });

  await it('holds the build and no demo data', () => {
    const others = files.filter((file) => !/^(dist|package\.json$|README\.md$|LICENSE$)/.test(file));
    assert.deepEqual([...others, ...files.filter((file) => /\.(pdb|b?cif|png)$/.test(file))], []);
  });

  await it('maps every script back to its source', () => {
    for (const file of files.filter((file) => file.endsWith('.js'))) {
      const script = read(INSTALLED, file);
      if (!script.includes('sourceMappingURL=')) assert.ok(hasNoSource(script), file);
    }
    const viewer = readdirSync(join(INSTALLED, 'dist/chunks')).find((name) => /^protein-shader-.*\.js$/.test(name));
    for (const file of [`chunks/${viewer}`, 'protein-shader.js', 'protein-shader.iife.js']) {
      const lines = read(INSTALLED, 'dist', file).split('\n');
      const map = JSON.parse(read(INSTALLED, 'dist', `${file}.map`));
      const line = lines.findIndex((text) => text.includes('Angles must be finite'));
      const { originalSource, originalLine } = new SourceMap(map).findEntry(line, lines[line].indexOf('Angles must'));
      assert.match(
        map.sourcesContent[map.sources.indexOf(originalSource)].split('\n')[originalLine],
        /Angles must/,
        file,
      );
    }
  });

  await it('lists each tag with its attributes, their types and its events', () => {
    const elements = Object.fromEntries(declaredElements().map((element) => [element.tagName, element]));
    const namesOf = (list) => list.map(({ name }) => name).sort();
    assert.deepEqual(
      Object.keys(elements).sort(),
      'angle contacts data diagram distance interface label layer legend map membrane pae panels scale sequence shader shape site step structure'
        .split(' ')
        .map((name) => `protein-${name}`),
    );
    assert.deepEqual(namesOf(elements['protein-label'].attributes), ['at', 'each', 'hidden', 'select', 'text']);
    assert.ok(namesOf(elements['protein-shader'].attributes).includes('visual-style'));
    assert.ok(namesOf(elements['protein-shader'].events).includes('atom-click'));
    const attributes = Object.values(elements).flatMap((element) => element.attributes);
    assert.deepEqual(
      attributes.filter(({ name, type }) => name !== 'hidden' && !type?.text),
      [],
    );
  });

  await it('describes each tag and attribute to an editor, and to no browser', () => {
    const { tags } = JSON.parse(read(INSTALLED, 'dist/html-data.json'));
    const namesOf = (list) => list.map(({ name }) => name);
    assert.deepEqual(
      tags.map(({ name, attributes }) => [name, namesOf(attributes)]),
      declaredElements().map(({ tagName, attributes }) => [tagName, namesOf(attributes)]),
    );
    const { attributes } = tags.find(({ name }) => name === 'protein-shader');
    const shading = attributes.find(({ name }) => name === 'shading');
    assert.deepEqual(namesOf(shading.values), ['smooth', 'toon', 'ink', 'wireframe']);
    const [description] = shading.description.value.split('.');
    assert.equal(description, 'How shapes are lit or inked');
    assert.ok(!read(INSTALLED, 'dist/protein-shader.js').includes(description));
  });

  await it('declares nothing internal', () => {
    const declarations = files.filter((file) => file.endsWith('.d.ts'));
    assert.deepEqual(
      declarations.filter((file) => /@internal|from 'ogl'/.test(read(INSTALLED, file))),
      [],
    );
  });

  await it('has types that hold in a project with no framework', () => {
    cpSync(join(HERE, 'types'), bare, { recursive: true });
    return typeCheck('typescript/bin/tsc', bare);
  });
  await it('has types for React', () => typeCheck('typescript/bin/tsc', join(HERE, 'react')));
  await it('has types for Vue', () => typeCheck('vue-tsc/bin/vue-tsc.js', join(HERE, 'vue')));

  await it('can be imported in Node, also twice', async () => {
    const code = `const { Structure } = await import('protein-shader');
      await import(import.meta.resolve('protein-shader') + '?again');
      console.log(Structure === (await import('protein-shader/structure')).Structure);`;
    assert.equal(await inNode(bare, code), 'true\n');
  });

  await it('fetches readers and analyses in Node', async () => {
    cpSync(join(ROOT, 'demo/public/samples/1hpv.pdb'), join(bare, '1hpv.pdb'));
    const code = `import { readFileSync } from 'node:fs';
      import { findContacts, superpose } from 'protein-shader/analysis';
      import { readMap, readStructure, readTrajectory } from 'protein-shader/structure';
      const protease = await readStructure(readFileSync('1hpv.pdb'));
      const { tmScore } = await superpose(protease, protease, { mobileSelection: 'chain A', targetSelection: 'chain B' });
      const water = await readStructure('1\\nWater\\nO 0 0 0\\n');
      const refusals = await Promise.all([readMap, readTrajectory].map((read) => read('Words').catch(({ name }) => name)));
      console.log(tmScore > 0.9, (await findContacts(protease))[0].kind, water.atomCount, ...refusals);`;
    assert.equal(await inNode(bare, code), 'true hydrogen-bond 1 StructureError StructureError\n');
  });

  await it('draws a figure from the command line and from a program', async () => {
    const words = ['1hpv.pdb', '--tags', '<protein-site></protein-site>', '--size', '200x150'];
    await run(bare, 'npx', '--no-install', 'protein-shader', ...words);
    const code = `import { readFileSync } from 'node:fs';
      import { renderFigure } from 'protein-shader/node';
      const html = '<protein-shader src="1hpv.pdb"><protein-site></protein-site></protein-shader>';
      const { bytes } = await renderFigure(html, { size: [200, 150], read: readFileSync });
      console.log(bytes.length > 10000, readFileSync('1hpv.png').equals(bytes));`;
    assert.equal(await inNode(bare, code), 'true true\n');
  });

  await it('reads a structure and makes a mesh without Lit or OGL', async () => {
    for (const name of ['lit', '@lit', 'lit-html', 'lit-element', 'ogl'])
      rmSync(join(bare, 'node_modules', name), { recursive: true });
    cpSync(join(ROOT, 'demo/public/samples/1hpv.pdb'), join(bare, '1hpv.pdb'));
    assert.equal(await inNode(bare, read(HERE, 'node/count.mjs')), '1631 atoms, 169 vertices\n');
  });

  await it('has these apps as the examples of docs/install.md', () => {
    const manual = read(ROOT, 'docs/install.md');
    const examples = [...manual.matchAll(/(?:<!-- test\/package\/(\S+) -->\n\n)?```(?!sh)\w+\n([^]*?)```/g)];
    assert.ok(examples.length);
    for (const [, file, code] of examples) assert.equal(code, file && read(HERE, file));
  });
}
