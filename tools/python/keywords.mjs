// The Python keywords of a tag: for each a `name`, a `type`, a `trait` to hold it, and a `help` text.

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
  confidence: ['Confidence()', "A prediction's errors and scores: a path, a URL or bytes, or a list of those."],
});

const STYLE = { name: 'style', type: 'str', trait: 'Attribute("style")', help: 'Inline CSS.' };
const HIDDEN = { name: 'hidden', type: 'bool', trait: 'Switch("hidden", False)', help: 'Turns the tag off.' };

const literalOf = (value) => ({ true: 'True', false: 'False' })[value] ?? JSON.stringify(value);
const read = (kind, given) => kind.parse(given, () => false);

function typeOf({ kind, types, description = '' }) {
  const words = types.filter((type) => type.startsWith('"'));
  const isText = types.some((type) => type === 'string' || type.startsWith('`'));
  const isWhole = Number.isInteger(read(kind, '3')) && read(kind, '3.5') !== 3.5;
  const isList = isText && /between them/.test(description) && !types.includes('number[]');
  const isPlace = isText && /`x y z`|\bplaces with/i.test(description);
  const takesWords = kind.words && read(kind, kind.words.join(' ')) !== undefined;
  const members = [
    words.length && `Literal[${words.join(', ')}]`,
    isText && 'str',
    types.includes('number') && (isWhole ? 'int' : 'float'),
    (types.includes('true') || (kind.takesBlank && read(kind, true) !== 'true')) && 'bool',
    (types.some((type) => /number\[\]|\[number/.test(type)) || (isPlace && !isList)) && 'abc.Sequence[float]',
    (isList || takesWords) && `abc.Sequence[${isPlace ? 'str | abc.Sequence[float]' : 'str'}]`,
  ];
  return members.filter(Boolean).join(' | ') || 'str';
}

function traitOf({ name, kind }) {
  const parameters = [name, kind.fallback].filter((value) => value !== undefined).map(literalOf);
  const takesImage = /\bimage\b/.test(kind.allowed);
  return `${takesImage ? 'Pattern' : read(kind, true) === '' ? 'Switch' : 'Attribute'}(${parameters.join(', ')})`;
}

function helpOf({ description, kind: { allowed, fallback } }) {
  const takes = allowed !== 'text' && allowed !== 'true or false' && `It takes ${allowed}.`;
  return [description, takes, fallback !== undefined && `Default: ${literalOf(fallback)}.`].filter(Boolean).join(' ');
}

function keywordOf(attribute, reads) {
  const name = attribute.name.replaceAll('-', '_') + (RESERVED.includes(attribute.name) ? '_' : '');
  const [fileTrait, fileHelp] = fileKeywords(reads)[name] ?? [];
  if (fileTrait) return { name, type: 'object', trait: fileTrait, help: fileHelp };
  const trait = traitOf(attribute);
  const type = typeOf(attribute) + (trait.startsWith('Pattern') ? ' | PathLike[str]' : '');
  return { name, type, trait, help: helpOf(attribute), hasDefault: attribute.kind.fallback !== undefined };
}

export function keywordsOf({ attributes, role, reads }) {
  // A follower's figure fills in its `for`.
  const own = attributes.filter(({ name }) => name !== 'for').map((attribute) => keywordOf(attribute, reads));
  const sourcesFirst = own.toSorted((a, b) => (b.type === 'object') - (a.type === 'object'));
  return [...sourcesFirst, ...(role === 'child' ? [{ ...HIDDEN, hasDefault: true }] : []), STYLE];
}
