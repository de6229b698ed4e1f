/** The figure as HTML. */
import { escapeHtml, tagOf } from '../../markup.js';
import { filesIn, tagsNamed, type Figure } from '../figure/figure.js';
import { treesOf, type Attribute, type TagTree } from '../figure/tree.js';
import { withDistinctFiles } from './distinct-files.js';
import { embedded } from './embed.js';

/** Unlike a module, this script also runs in a page that is opened from disk. */
const SCRIPT = 'protein-shader.iife.js';

export const scriptsOf = (figure: Figure): string[] =>
  tagsNamed(figure, 'protein-diagram').length ? [SCRIPT, 'protein-shader-diagram.js'] : [SCRIPT];

export function htmlOf(trees: TagTree<string>[]): string {
  const contentOf = ({ children, caption }: TagTree<string>) =>
    [htmlOf(children), escapeHtml(caption)].filter(Boolean).join('\n');
  return trees.map((tree) => tagOf(tree.name, tree.attributes, contentOf(tree))).join('\n');
}

/** The samples are entries of the Protein Data Bank, which any page can fetch by their ids. */
export function portable([name, value]: Attribute): Attribute {
  return name === 'src' && typeof value === 'string' ? ['pdb-id', /\/(\w+)/.exec(value)![1]] : [name, value];
}

/** Names a user's file as if it lay beside the page. */
export function linked({ attributes, children, ...tag }: TagTree): TagTree<string> {
  const linkOf = ([name, value]: Attribute): Attribute<string> => [
    name,
    typeof value === 'string'
      ? value
      : filesIn(value)
          .map((file) => encodeURIComponent(file.name))
          .join(' '),
  ];
  return { ...tag, attributes: attributes.map(portable).map(linkOf), children: children.map(linked) };
}

export async function withFilesInside({ attributes, children, ...tag }: TagTree): Promise<TagTree<string>> {
  return {
    ...tag,
    attributes: await Promise.all(attributes.map(embedded)),
    children: await Promise.all(children.map(withFilesInside)),
  };
}

const withScript = (figure: Figure, trees: TagTree<string>[]) =>
  `${scriptsOf(figure)
    .map((script) => `<script src="${script}"></script>\n`)
    .join('')}\n${htmlOf(trees)}`;

export const linkedHtml = (figure: Figure) => withScript(figure, treesOf(withDistinctFiles(figure)).map(linked));
export const wholeHtml = async (figure: Figure) =>
  withScript(figure, await Promise.all(treesOf(figure).map(withFilesInside)));
