// Joins what the table of tags, the manifest and the declarations of the built package say about each tag.
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { runnerImport } from 'vite';

const DECLARATIONS = 'dist/types/element/index.d.ts';

const importSource = async (path) => (await runnerImport(path, { configFile: false, logLevel: 'warn' })).module;

/** Gives a function from the names of a class and of its property to the members of the union that it takes. */
function typeReader() {
  const options = { strict: true, target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.NodeNext, types: [] };
  const program = ts.createProgram([DECLARATIONS], options);
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(DECLARATIONS));
  return (className, property) => {
    const element = checker.getDeclaredTypeOfSymbol(checker.tryGetMemberInModuleExports(className, module));
    const symbol = element.getProperty(property);
    if (!symbol) throw new Error(`${className} does not declare its property ${property}.`);
    const setter = symbol.declarations.find(ts.isSetAccessor);
    const type = setter ? checker.getTypeAtLocation(setter.parameters[0]) : checker.getTypeOfSymbol(symbol);
    return (type.isUnion() ? type.types : [type]).map((member) => checker.typeToString(member));
  };
}

/**
 * Each tag's `name`, `description`, `role` (`viewer`, `child` or `follower`), whether it `showsText`, what it `reads`
 * (`structure`, `table`, `map` or nothing), and its `attributes`, each with a `name`, `description`, `kind` and `types`.
 */
export async function readTags() {
  const { TAGS, STRUCTURE_SCRIPT } = await importSource('./src/description/tags.ts');
  const { VIEWER_ATTRIBUTES } = await importSource('./src/description/attributes.ts');
  const { attributeOf, text } = await importSource('./src/description/values.ts');
  const [{ declarations }] = JSON.parse(readFileSync('dist/custom-elements.json', 'utf8')).modules;
  const typesOf = typeReader();
  const rows = { ...TAGS, 'protein-shader': { attributes: VIEWER_ATTRIBUTES, scriptType: STRUCTURE_SCRIPT } };
  const commentOn = (element, property) => element.members.find(({ name }) => name === property)?.description;
  const viewer = declarations.find(({ tagName }) => tagName === 'protein-shader');

  function readTag(element) {
    const row = rows[element.tagName];
    const kinds = row?.attributes ?? Object.fromEntries(element.attributes.map(({ fieldName }) => [fieldName, text]));
    const attributes = Object.entries(kinds).map(([property, kind]) => ({
      name: attributeOf(property),
      kind,
      types: typesOf(element.name, property),
      // An attribute that a child shares with the viewer has its comment there.
      description:
        commentOn(element, property) ||
        (kind !== text && kind.parse === VIEWER_ATTRIBUTES[property]?.parse ? commentOn(viewer, property) : ''),
    }));
    const ownFile = row?.scriptType === STRUCTURE_SCRIPT ? 'structure' : 'column' in kinds ? 'table' : 'map';
    return {
      name: element.tagName,
      description: element.description,
      role: element === viewer ? 'viewer' : row ? 'child' : 'follower',
      showsText: element !== viewer && !!element.slots?.some(({ name }) => !name),
      reads: 'src' in kinds ? ownFile : undefined,
      attributes,
    };
  }
  return declarations.map(readTag);
}
