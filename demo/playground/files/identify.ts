/**
 * Finds out what a user's file holds. The whole file is read, so that a bad one is refused before it replaces anything.
 */
import { matchResidues } from '../../../src/analysis/motion/solute.js';
import { inSlices } from '../../../src/base/work.js';
import { contentOf } from '../../../src/formats/contents.js';
import { loadVolume } from '../../../src/formats/map/load.js';
import { isResolution } from '../../../src/formats/map/resolution.js';
import { readConfidenceFile } from '../../../src/formats/prediction/confidence.js';
import { readStructure } from '../../../src/formats/structure/read.js';
import { isKeyName } from '../../../src/formats/table/columns.js';
import { loadTable } from '../../../src/formats/table/load.js';
import type { Table } from '../../../src/formats/table/table.js';
import { readTrajectory } from '../../../src/formats/trajectory/index.js';
import { checkConfidence, checkMap, checkPoses, checkTable } from './fit.js';
import { fileNames, type Identity } from './identity.js';

const CONFIDENCE_NAME = /(\.(json|np[yz])|(^|[_.-])pae\.(txt|[ct]sv))(\.gz)?$/i;
const TABLE_NAME = /\.(csv|tsv|json)(\.gz)?$/i;
const PROSE_NAME = /^(read[_-]?me|licen[cs]e)(?![a-z])(?!.*\.[ct]sv$)|\.(md|markdown|rst)$/i;
/** One word with a digit. The `1.` of a list is none. */
const NUMBERED_CELL = /^\S*\d\S*(?<![.,:)])$/;
const MIN_SHARE_OF_NUMBERED_ROWS = 0.8;

async function identifyStructure(file: File): Promise<Identity> {
  const structure = await readStructure(file, { hasTrajectory: true });
  fileNames.set(structure, file.name);
  // A docked ligand can pass for an amino acid or two.
  const isPolymer = structure.select('polymer').length > 0 && structure.residueCount > 2;
  return {
    content: isPolymer ? 'polymer' : 'molecule',
    structure,
    check: (other) => isPolymer || checkPoses(structure, other),
  };
}

/** Any text can be read as a table, but prose has no column of numbers, or of keys such as `A25G`. */
const hasNumberedColumn = ({ columns, sample }: Table) =>
  columns.some(
    (_, column) =>
      sample.filter((row) => NUMBERED_CELL.test(row[column])).length > MIN_SHARE_OF_NUMBERED_ROWS * sample.length,
  );

async function identifyTable(file: File): Promise<Identity> {
  const table = PROSE_NAME.test(file.name) ? undefined : await loadTable(file);
  if (!table || !(TABLE_NAME.test(file.name) || hasNumberedColumn(table))) {
    throw new Error('This is no structure, table, trajectory or map.');
  }
  const { columns, isFilled } = table;
  const offered = columns.filter((name) => name && !isKeyName(name));
  const valueColumns = offered.filter((name) => isFilled[columns.indexOf(name)]);
  const column = valueColumns.at(-1) === offered.at(-1) ? undefined : valueColumns.at(-1);
  return { content: 'table', valueColumns, column, check: (structure) => checkTable(table, structure, column) };
}

/** `undefined` for a file without aligned errors or scores, which may still be a table. */
async function identifyConfidence(file: File): Promise<Identity | undefined> {
  const confidence = await readConfidenceFile(file).catch((error: unknown) =>
    /\.np[yz]/i.test(file.name) ? Promise.reject(error) : undefined,
  );
  if (!confidence) return undefined;
  const hasErrors = !!(confidence.matrix ?? confidence.stack);
  return { content: 'confidence', hasErrors, check: (structure) => checkConfidence(confidence, file.name, structure) };
}

/** Rejects with the reason why the file cannot be used. */
export async function identify(file: File): Promise<Identity> {
  if (/\.zip$/i.test(file.name)) return identifyStructure(file);
  const confidence = CONFIDENCE_NAME.test(file.name) && (await identifyConfidence(file));
  if (confidence) return confidence;
  const content = await contentOf(file);
  switch (content) {
    case 'structure':
      return identifyStructure(file);
    case 'table':
      return identifyTable(file);
    case 'trajectory': {
      const { atomCount } = await readTrajectory(file);
      return { content, check: ({ model }) => inSlices(matchResidues(model, atomCount)) };
    }
    case 'map': {
      // A map is too large to keep a second copy of.
      const { kind, isOfResolution } = await loadVolume(file).then((map) => ({
        kind: map.kind,
        isOfResolution: isResolution(map),
      }));
      const hasAtoms = await readStructure(file).then(Boolean, () => false);
      return {
        content,
        kind,
        hasAtoms,
        isResolution: isOfResolution,
        check: async (structure) => checkMap(await loadVolume(file), structure),
      };
    }
  }
}
