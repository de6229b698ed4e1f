// The Python keywords of a tag: for each a `name`, a `type`, a `trait` to hold it, and a `help` text.
import { helpOf, HIDDEN_HELP } from '../tags/read-tags.mjs';

const RESERVED = ['from', 'in', 'as', 'is', 'with', 'class', 'global', 'lambda'];

const SOURCES = {
  structure: 'A path, a URL, an id, text, bytes, or an object of Biopython, gemmi, RDKit, MDAnalysis or MDTraj.',
  table: 'A path, a URL, text, bytes, a DataFrame, a Series, a dict or an array.',
  map: 'A path, a URL, text, bytes, or a map of gemmi.',
};

/** The attributes that name files, with their trait and help. Python reads these, where a page would fetch them. */
const fileKeywords = (reads) => ({
  src: [`Source("${reads}")`, SOURCES[reads]],
  data: [`Content("${reads}")`, 'The same as `src`, but a string is always the text of a file.'],
  trajectory: ['Trajectory()', 'A path, a URL, bytes, or the frames of an object of MDAnalysis or MDTraj.'],
  confidence: [
    'Confidence()',
    "A prediction's errors and scores: a path, a URL, bytes, an array or a dict, or a list.",
  ],
});

const STYLE = { name: 'style', type: 'str', trait: 'Attribute("style")', help: 'Inline CSS.' };
const ID = { name: 'id', type: 'str', trait: 'Attribute("id")', help: 'Its name among panels, for `inset_of`.' };
const MEASURES = ['protein-distance', 'protein-angle'];
const HIDDEN = { name: 'hidden', type: 'bool', trait: 'Switch("hidden", False)', help: HIDDEN_HELP };

const literalOf = (value) => ({ true: 'True', false: 'False' })[value] ?? JSON.stringify(value);

/** Python's type for each form of a value, but keywords. */
const TYPES = {
  text: 'str',
  id: 'str',
  number: 'float',
  integer: 'int',
  boolean: 'bool',
  numbers: 'abc.Sequence[float]',
  texts: 'abc.Sequence[str]',
  places: 'abc.Sequence[str | abc.Sequence[float]]',
  image: 'PathLike[str]',
};

function typeOf({ forms, words }) {
  const types = forms.map((form) => (form === 'keyword' ? `Literal[${words.map(literalOf).join(', ')}]` : TYPES[form]));
  return [...new Set(types)].join(' | ');
}

function traitOf({ name, kind: { forms, fallback } }) {
  // Text that may be left out is on whenever it is there, even if it reads "false".
  const trait = forms.includes('image')
    ? 'Pattern'
    : forms.includes('boolean') && forms.includes('text')
      ? 'Switch'
      : 'Attribute';
  return `${trait}(${[name, fallback]
    .filter((value) => value !== undefined)
    .map(literalOf)
    .join(', ')})`;
}

function keywordOf(attribute, reads) {
  const name = attribute.name.replaceAll('-', '_') + (RESERVED.includes(attribute.name) ? '_' : '');
  const [fileTrait, fileHelp] = fileKeywords(reads)[name] ?? [];
  if (fileTrait) return { name, type: 'object', trait: fileTrait, help: fileHelp };
  const { kind } = attribute;
  return {
    name,
    type: typeOf(kind),
    trait: traitOf(attribute),
    help: helpOf(attribute, literalOf),
    hasDefault: kind.fallback !== undefined,
  };
}

export function keywordsOf({ name: tagName, attributes, role, reads }) {
  // A follower's figure fills in its `for`.
  const keywords = attributes.filter(({ name }) => name !== 'for').map((attribute) => keywordOf(attribute, reads));
  const sourcesFirst = keywords.toSorted((a, b) => (b.type === 'object') - (a.type === 'object'));
  return [
    ...sourcesFirst,
    ...(role === 'child' ? [{ ...HIDDEN, hasDefault: true }] : []),
    ...(role === 'viewer' ? [ID] : []),
    ...(MEASURES.includes(tagName) ? [{ ...ID, help: 'Its name in a report.' }] : []),
    STYLE,
  ];
}
