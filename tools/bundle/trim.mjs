// Leaves out the parts of our dependencies that we never reach, and that a bundler cannot drop by itself.
// For each package, a list in unused/ has:
//
// - `version`: the release that was read to make the list. Any other fails the build.
// - `names`: properties that no longer work. Our source fails the build if it uses one.
// - `files`: for each file, `drop` (a member, option, case or statement that starts like this is left out) and
//   `assume` (an expression with this text is replaced). A pattern that matches nothing fails the build, and so does
//   the import of a file whose entry is `null`.
import { readFileSync } from 'node:fs';
import MagicString from 'magic-string';
import ts from 'typescript';
import { fileOf, parse, usesOf, walk } from './program.mjs';
import { resultOf } from './syntax.mjs';
import lit from './unused/lit.mjs';
import ogl from './unused/ogl.mjs';

const UNUSED = { ...lit, ...ogl };
const LIST = 'tools/bundle/unused/';

const isDroppable = (node) =>
  (ts.isStatement(node) && node.parent.statements) ||
  ts.isClassElement(node) ||
  ts.isCaseClause(node) ||
  ts.isBindingElement(node) ||
  ts.isShorthandPropertyAssignment(node);

export function trim(code, { drop = [], assume = [] }) {
  const edited = new MagicString(code);
  const starts = drop.map(({ source }) => new RegExp(`^(?:${source})`));
  const wholes = assume.map(([{ source }]) => new RegExp(`^(?:${source})$`));
  const idle = new Set([...starts, ...wholes]);
  walk(parse(code), (node) => {
    if (!node.parent) return true;
    const text = node.getText();
    const rules = isDroppable(node) ? starts : ts.isExpression(node) && node !== node.parent.name ? wholes : [];
    const rule = rules.find((one) => one.test(text));
    if (!rule) return true;
    idle.delete(rule);
    if (rules === starts) edited.remove(node.getStart(), node.end + (code[node.end] === ',' ? 1 : 0));
    else edited.update(node.getStart(), node.end, text.replace(rule, assume[wholes.indexOf(rule)][1]));
    return false;
  });
  if (idle.size) throw new Error(`In ${LIST}, nothing matches ${[...idle].join(' or ')}.`);
  return resultOf(edited);
}

export function checkUnused(program, unused = UNUSED) {
  for (const [name, { version }] of Object.entries(unused)) {
    const installed = JSON.parse(readFileSync(`node_modules/${name}/package.json`, 'utf8')).version;
    if (installed !== version) throw new Error(`${LIST} is for ${name} ${version}. Check it against ${installed}.`);
  }
  for (const [property, symbols] of usesOf(program)) {
    for (const [name, { names }] of Object.entries(unused)) {
      const isTheirs = ({ declarations }) => declarations?.some((node) => fileOf(node).includes(`/${name}/`));
      if (names?.test(property) && symbols.some(isTheirs)) {
        throw new Error(`The source uses "${property}" of ${name}, which ${LIST} leaves out of the bundle.`);
      }
    }
  }
}

export function trimDependencies(program) {
  checkUnused(program);
  return {
    name: 'trim-dependencies',
    transform(code, id) {
      const [, name, file] = /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)\/(.*)/.exec(id) ?? [];
      const rules = UNUSED[name]?.files[file];
      if (rules === null) throw new Error(`${name}/${file} needs what ${LIST} leaves out of the bundle.`);
      return rules ? trim(code, rules) : null;
    },
  };
}
