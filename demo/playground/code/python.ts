/** The figure as a Python script. */
import { CHOOSING_ATTRIBUTES } from '../../../src/description/file-choice.js';
import { rowOf, type TagName } from '../../../src/description/tags.js';
import { byAttribute } from '../../../src/description/values.js';
import { filesIn, nameOf, type Figure, type Value } from '../figure/figure.js';
import { treesOf, type Attribute, type TagTree } from '../figure/tree.js';
import type { OutputOptions } from './command.js';
import { withDistinctFiles } from './distinct-files.js';
import { portable } from './html.js';

const LINE_LENGTH = 80;
const INDENT = '    ';

/** JSON's strings are also Python's. */
const stringOf = (value: Value) => JSON.stringify(typeof value === 'string' ? value : filesIn(value)[0].name);

function keywordOf(tag: TagName, [name, value]: Attribute): string {
  // One string would be split at its spaces.
  if (name === 'confidence') return `${name}=[${filesIn(value).map(stringOf).join(', ')}]`;
  const forms = byAttribute(rowOf(tag).attributes).get(name)?.kind.forms;
  const isNumber = forms?.includes('number') || forms?.includes('integer');
  const literal = isNumber && /^-?(0|[1-9]\d*)(\.\d+)?$/.test(`${value}`) ? value : stringOf(value);
  return `${name === 'from' ? 'from_' : name.replaceAll('-', '_')}=${value === '' ? 'True' : literal}`;
}

function callOf({ name, attributes, caption, children }: TagTree): string {
  const className =
    name === 'protein-shader' ? 'Figure' : name.replace(/protein-(.)/, (_, first) => first.toUpperCase());
  const portableAttributes = attributes.map(portable);
  const source = portableAttributes.find(([key]) => CHOOSING_ATTRIBUTES.includes(key));
  const parts = [
    ...[source?.[1], caption].flatMap((value) => (value ? stringOf(value) : [])),
    ...children.map(callOf),
    ...portableAttributes.filter((attribute) => attribute !== source).map((attribute) => keywordOf(name, attribute)),
  ];
  const line = `ps.${className}(${parts.join(', ')})`;
  if (line.length <= LINE_LENGTH) return line;
  return `ps.${className}(\n${parts.map((part) => `${part},\n`.replace(/^(?=.)/gm, INDENT)).join('')})`;
}

export function pythonOf(figure: Figure, { size, width, dpi, background }: OutputOptions): string {
  const [viewer, ...outside] = treesOf(withDistinctFiles(figure), false);
  const paper = background ? `, background=${stringOf(background)}` : '';
  const pixels = width ? `, size=(${size.join(', ')}), width=${width}` : '';
  return `import protein_shader as ps

figure = ${callOf({ ...viewer, children: [...viewer.children, ...outside] })}
figure.save(${stringOf(`${nameOf(figure)}.png`)}${pixels}, dpi=${dpi}${paper})
figure`;
}
