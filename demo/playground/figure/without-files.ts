/** What is left of a figure without the user's files. */
import { ADDRESS_ATTRIBUTES } from '../../../src/description/file-choice.js';
import { parseSelection } from '../../../src/structure/selection/parser.js';
import { selectionsIn } from './fields.js';
import { allTags, copyOf, fileOf, filesIn, filesOf, set, tagsNamed, textOf, type Figure, type Tag } from './figure.js';

/** A point, or an axis for `up`. */
const NO_SELECTION = /^([-+\d.e\s]*|[-+]?[xyz])$/i;

/** Whether a selection, or each place of a list, can be read with no other structure and only these values. */
function canBeRead(text: string, values: string[]): boolean {
  function parses(selection: string): boolean {
    try {
      return NO_SELECTION.test(selection) || !!parseSelection(selection, { structures: ['main'], values });
    } catch {
      return false;
    }
  }
  return parses(text) || text.split(',').every(parses);
}

/** A tag that selects by a file's name or columns goes too. The viewer, a panel and a step lose only that attribute. */
export function withoutFiles(whole: Figure): Figure {
  if (!filesOf(whole).length) return whole;
  const figure = copyOf(whole);
  figure.tags = figure.tags.filter((tag) => !fileOf(tag));
  const values = tagsNamed(figure, 'protein-data').map((tag) => textOf(tag, 'name') ?? 'value');
  const unreadable = (tag: Tag) => selectionsIn(tag.name).filter((name) => !canBeRead(textOf(tag, name) ?? '', values));
  figure.tags = figure.tags.filter(
    (tag) => ['protein-step', 'protein-shader'].includes(tag.name) || !unreadable(tag).length,
  );
  for (const tag of allTags(figure)) {
    const files = ADDRESS_ATTRIBUTES.filter((name) => filesIn(tag.attributes[name]).length);
    const frames = fileOf(whole.viewer, 'trajectory') ? ['model', 'play'] : [];
    for (const name of [...unreadable(tag), ...files, ...frames]) set(tag, { [name]: null });
  }
  return figure;
}
