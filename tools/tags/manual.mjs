// Writes the manual's tables of tags and attributes from the table of tags. With --check, it only says which are stale.
// Such a table stands under a comment: `<!-- attributes: protein-site -->`, or for the viewer the names of some groups in
// src/description/attributes.ts, or `<!-- tags: child -->`.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { importSource, readTags } from './read-tags.mjs';

const MARKED_TABLE = /<!-- (attributes|tags): (.*) -->\n(?:\n(?:\|.*\n)+)?(?:\nIt also takes these .*\n(?:.+\n)*)?/g;
/** A longer list of keywords is left to the page that the attribute links to. */
const MAX_WORDS = 6;

const tags = await readTags();
const groups = await importSource('src/description/attributes.ts');

const code = (text) => `\`${text}\``;
const capitalized = (text) => text[0].toUpperCase() + text.slice(1);
const tableOf = (rows) =>
  rows
    .map((cells) => `| ${cells.join(' | ')} |\n`)
    .toSpliced(1, 0, `${'| - '.repeat(rows[0].length)}|\n`)
    .join('');

const hasLongList = ({ manual, kind }) => manual && kind.words?.length > MAX_WORDS;

function valuesOf(attribute) {
  const { allowed, words = [], range, forms, parse } = attribute.kind;
  if (`${forms}` === 'boolean') return 'None';
  if (range) return `${range.join(' to ')}${forms.includes('boolean') ? `; ${parse('')} with no value` : ''}`;
  if (hasLongList(attribute))
    return capitalized(
      allowed.replace(`one of ${words.join(', ')}`, 'a keyword').replace(`any of ${words.join(', ')}`, 'keywords'),
    );
  return capitalized(allowed.replace(`one of ${words.join(', ')}`, words.map(code).join(' ')));
}

function attributeTable(names, linked) {
  const tag = tags.find(({ name }) => name === names) ?? tags.find(({ role }) => role === 'viewer');
  const properties =
    tag.name === names
      ? tag.attributes.map(({ property }) => property)
      : names.split(' ').flatMap((group) => Object.keys(groups[group]));
  const listed = properties
    .map((wanted) => tag.attributes.find(({ property }) => property === wanted))
    .filter(({ kind }) => !kind.isPropertyOnly);
  const rows = listed
    .filter(({ isShared }) => !isShared)
    .map((attribute) => {
      const { name, manual, kind, defaultText, description } = attribute;
      const usual = kind.fallback === undefined ? defaultText : code(kind.fallback);
      const [named, values] = hasLongList(attribute)
        ? [code(name), linked(valuesOf(attribute), manual)]
        : [linked(code(name), manual), valuesOf(attribute)];
      return [named, values, usual, description.replace(/\.$/, '')];
    });
  // Panels take every attribute of the viewer, which their page says.
  const shared = listed.filter(({ isShared }) => isShared && tag.role !== 'sheet').map(({ name }) => code(name));
  const table = tableOf([['Attribute', 'Values', 'Default', 'Meaning'], ...rows]);
  const rest = `It also takes these ${linked('attributes of the viewer', 'element.md')}: ${shared.join(', ')}.`;
  return shared.length ? `${table}\n${rest.replace(/(.{1,120})(?: |$)/g, '$1\n')}` : table;
}

const tagTable = (wanted, linked) =>
  tableOf([
    ['Element', 'Shows'],
    ...tags
      .filter(({ role }) => role === wanted)
      .map(({ name, manual, description }) => [linked(code(`<${name}>`), manual), description.replace(/\.$/, '')]),
  ]);

const isCheck = process.argv.includes('--check');
const stale = [];
for (const page of readdirSync('docs').filter((name) => name.endsWith('.md'))) {
  const filepath = `docs/${page}`;
  const text = readFileSync(filepath, 'utf8');
  const linked = (label, address) => (address ? `[${label}](${address.replace(`${page}#`, '#')})` : label);
  const filled = text.replace(
    MARKED_TABLE,
    (_, what, names) => `<!-- ${what}: ${names} -->\n\n${(what === 'tags' ? tagTable : attributeTable)(names, linked)}`,
  );
  const fresh = filled === text ? text : await format(filled, { ...(await resolveConfig(filepath)), filepath });
  if (fresh === text) continue;
  stale.push(filepath);
  if (!isCheck) writeFileSync(filepath, fresh);
}
if (isCheck && stale.length) {
  console.error(`The tables in ${stale.join(', ')} differ from the table of tags. Run npm run docs.`);
  process.exitCode = 1;
}
