// Reads the table of tags: its rows by running it, and its comments and types through the compiler.
import ts from 'typescript';
import { runnerImport } from 'vite';

const TABLE = 'src/description/tags.ts';

export const importSource = async (path) =>
  (await runnerImport(`./${path}`, { configFile: false, logLevel: 'warn' })).module;

/** A description, and the text of its `@default` and `@manual`. It throws if there is none. */
function commentOn(symbol, checker, what) {
  const description = ts.displayPartsToString(symbol.getDocumentationComment(checker)).replace(/\s+/g, ' ');
  if (!description) throw new Error(`${what} needs a comment that describes it in ${TABLE}.`);
  const tagged = (name) => symbol.getJsDocTags(checker).find((tag) => tag.name === name)?.text;
  const [defaultText, manual] = ['default', 'manual'].map((name) => ts.displayPartsToString(tagged(name)).trim());
  return { description, defaultText, manual };
}

/**
 * Each tag as its row, with its `name`, its comment, its `role` (`viewer`, `sheet`, `child` or `follower`) and a list of
 * `attributes`. Each of those has its `name`, `property`, `kind` and comment, the `type` of its property, and whether it
 * `isShared`: taken from the viewer's.
 */
export async function readTags() {
  const { TAGS, CHILD_TAGS, FOLLOWER_TAGS } = await importSource(TABLE);
  const { attributeOf } = await importSource('src/description/values.ts');
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const program = ts.createProgram([TABLE], ts.convertCompilerOptionsFromJson(config.compilerOptions, '.').options);
  const checker = program.getTypeChecker();
  const fieldOf = (symbol, name) => checker.getNonNullableType(checker.getTypeOfSymbol(symbol)).getProperty(name);
  const table = checker.tryGetMemberInModuleExports('TAGS', checker.getSymbolAtLocation(program.getSourceFile(TABLE)));
  const symbolOf = (tag, property) => fieldOf(fieldOf(fieldOf(table, tag), 'attributes'), property);

  function readAttribute(tag, property, kind) {
    const symbol = symbolOf(tag, property);
    const type = checker.getTypeOfSymbol(fieldOf(fieldOf(symbol, 'types'), 'property'));
    const unset = kind.fallback === undefined ? ' | undefined' : '';
    return {
      name: attributeOf(property),
      property,
      kind,
      type: checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation) + unset,
      isShared:
        tag !== 'protein-shader' && symbol.declarations[0] === symbolOf('protein-shader', property)?.declarations[0],
      ...commentOn(symbol, checker, `The attribute ${property} of <${tag}>`),
    };
  }

  return Object.entries(TAGS).map(([name, row]) => ({
    ...row,
    name,
    role:
      name in CHILD_TAGS
        ? 'child'
        : name in FOLLOWER_TAGS
          ? 'follower'
          : name === 'protein-shader'
            ? 'viewer'
            : 'sheet',
    attributes: Object.entries(row.attributes).map(([property, kind]) => readAttribute(name, property, kind)),
    ...commentOn(fieldOf(table, name), checker, `<${name}>`),
  }));
}

/** An attribute's description, with what it takes and its default. `literalOf` writes a value. */
export function helpOf(
  { description, defaultText, kind: { allowed, fallback } },
  literalOf = (value) => `\`${value}\``,
) {
  const takes = allowed !== 'text' && allowed !== 'true or false' && `It takes ${allowed}.`;
  const usual = fallback === undefined ? defaultText : literalOf(fallback);
  return [description, takes, usual && `Default: ${usual}.`].filter(Boolean).join(' ');
}

/** Every child has this, besides the attributes of its row. */
export const HIDDEN_HELP = 'Turns the tag off.';
