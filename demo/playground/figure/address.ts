/**
 * The page's address holds the figure: the viewer's attributes, then `tag=protein-layer` and the attributes of that
 * tag, and so on. A tag inside a step has `in`, that step's number, and one inside a panel has `panel`. An address cannot hold a user's files, so
 * the viewer has a `missing` with the name of each.
 */
import { CHOOSING_ATTRIBUTES } from '../../../src/description/file-choice.js';
import { PANEL_FIELDS, SHEET_FIELDS, TAG_FIELDS, VIEWER_FIELDS, type AddedName, type Field } from './fields.js';
import { add, emptyFigure, filesOf, SAMPLES, set, sourceOf, tagsNamed, type Figure, type Tag } from './figure.js';
import { canBeInPanel, panelsOf } from './panels.js';
import { canBeInStep } from './steps.js';
import { withoutFiles } from './without-files.js';

const FIRST_FIGURE =
  'src=samples/1hpv.pdb&shading=ink&color=auto&camera=v1 12.315 21.38 8.886 -0.46568 0.12557 0.84558 -0.22885 44 46.577';

const namesOf = (fields: Field[]) => fields.map(({ name }) => name);

/** A link sets only the attributes that have a control. */
const only = (names: string[], given: URLSearchParams) =>
  Object.fromEntries([...given].filter(([name]) => names.includes(name)));

const partsOf = (address: string) => address.split(/&(?=tag=)/).map((part) => new URLSearchParams(part));

/** An address of an earlier release names no missing files, but may have the site of one. */
const isSiteOfFile = (part: URLSearchParams) =>
  part.get('tag') === 'protein-site' && /^(poses|molecule)\d*$/.test(part.get('select') ?? '');

/** Says which files the figure of an address was made with, if any. */
export function missingFilesNotice(address: string): string | undefined {
  const [viewerPart, ...parts] = partsOf(address);
  const names = viewerPart.getAll('missing');
  if (!names.length && !parts.some(isSiteOfFile)) return undefined;
  const list = new Intl.ListFormat('en-GB').format(names) || 'the file of its poses';
  const pronoun = names.length > 1 ? 'them' : 'it';
  return `An address cannot hold files, so this figure lacks ${list}. Drop ${pronoun} here to add ${pronoun}.`;
}

/** Takes what follows the `#`. For a blank address, it gives the figure of a first visit. */
export function figureAt(address: string): Figure {
  const [viewerPart, ...parts] = partsOf(address || FIRST_FIGURE);
  // A link may choose a sample, but no other address to fetch a structure from.
  if (!Object.hasOwn(SAMPLES, viewerPart.get('src') ?? '')) viewerPart.delete('src');
  if (!CHOOSING_ATTRIBUTES.some((name) => viewerPart.get(name))) {
    viewerPart.delete('camera');
    viewerPart.set('src', Object.keys(SAMPLES)[0]);
  }
  const figure = emptyFigure();
  set(
    figure.viewer,
    only([...CHOOSING_ATTRIBUTES, ...namesOf([...VIEWER_FIELDS, ...PANEL_FIELDS, ...SHEET_FIELDS])], viewerPart),
  );
  const known = parts.filter((part) => Object.hasOwn(TAG_FIELDS, part.get('tag')!) && !isSiteOfFile(part));
  for (const part of known) {
    const name = part.get('tag') as AddedName;
    add(figure, name, only([...namesOf(TAG_FIELDS[name]), 'hidden'], part));
  }
  const steps = tagsNamed(figure, 'protein-step');
  figure.tags.forEach((tag, index) => {
    const step = steps[Number(known[index].get('in')) - 1];
    if (step && canBeInStep(tag)) tag.stepKey = step.key;
    const panel = panelsOf(figure)[Number(known[index].get('panel')) - 1];
    if (panel && canBeInPanel(tag)) tag.panelKey = panel.key;
  });
  return figure;
}

/** Blank if the structure is a user's file. */
export function addressOf(whole: Figure): string {
  if (typeof sourceOf(whole) !== 'string') return '';
  const figure = withoutFiles(whole);
  const missing = filesOf(whole).map(({ name }) => ['missing', name]);
  const steps = tagsNamed(figure, 'protein-step').map(({ key }) => key);
  const panels = panelsOf(figure).map(({ key }) => key);
  const textsOf = ({ attributes, stepKey, panelKey }: Tag) => [
    ...Object.entries(attributes).flatMap(([name, value]) => (typeof value === 'string' ? [[name, value]] : [])),
    ...(stepKey ? [['in', `${steps.indexOf(stepKey) + 1}`]] : []),
    ...(panelKey ? [['panel', `${panels.indexOf(panelKey) + 1}`]] : []),
  ];
  const tags = figure.tags.flatMap((tag) => [['tag', tag.name], ...textsOf(tag)]);
  return `${new URLSearchParams([...textsOf(figure.viewer), ...missing, ...tags])}`.replaceAll('%2F', '/');
}
