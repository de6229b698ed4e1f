import { append } from '../../base/lookups.js';
import { Vec3d } from '../../math/vec3d.js';
import { meanOf } from '../../math/vectors.js';
import { selectIndicesOf } from '../../structure/selection/members.js';
import type { Mark } from '../description.js';
import { shownAtom, type ShownAtom } from '../members/member.js';
import { addLabels, MAX_LABELS, residueName, residueNumber } from '../site/labels.js';
import type { MarkType } from './mark-type.js';

export type LabelUnit = 'residue' | 'atom' | 'chain';

export interface LabelsMark extends Mark {
  kind: 'labels';
  select?: string;
  /** Without it, the whole selection has one label. */
  each?: LabelUnit;
  /** With fields such as `{resn}`. */
  text?: string;
}

/** What tells one labelled thing from the next, and its usual text. */
const UNITS: Record<LabelUnit, { keyOf(atom: ShownAtom): unknown; text: string }> = {
  residue: { keyOf: ({ residue }) => residue.index, text: '{resn} {resi}' },
  atom: { keyOf: ({ index }) => index, text: '{name}' },
  chain: { keyOf: ({ residue }) => residue.chainId, text: '{chain}' },
};

const FIELDS = new Map<string, (atom: ShownAtom) => string>([
  ['resn', ({ residue }) => residueName(residue)],
  ['resi', ({ residue }) => residueNumber(residue)],
  ['chain', ({ residue }) => residue.chainId],
  ['name', ({ name }) => name],
  ['elem', ({ element }) => element],
  ['b', ({ bFactor }) => bFactor.toFixed(1)],
  ['structure', ({ structureName }) => structureName],
]);

/** Of a chain, only so many atoms are looked at to find its middle. */
const MAX_ATOMS = 20_000;

/** A label for each residue, atom or chain of a selection. */
export const labels: MarkType<LabelsMark> = {
  *build({ id, select, each, text = UNITS[each ?? 'residue'].text }, draft) {
    const { selector } = draft;
    const { members, names } = selector;
    if (!select) return yield* selector.warnOnce('select', '', 'a label with each or text needs select.');
    const masks = yield* selector.masks(select, 'select');
    if (!masks) return;
    if (each && each !== 'chain') draft.kept.push(masks);

    const indices = yield* selectIndicesOf(select, members, { structures: names });
    const groups = new Map<string, ShownAtom[]>();
    for (const [i, member] of members.entries()) {
      const step = !each || each === 'chain' ? Math.ceil(indices[i].length / MAX_ATOMS) : 1;
      for (let k = 0; k < indices[i].length && groups.size <= MAX_LABELS; k += step) {
        const atom = shownAtom(member, indices[i][k]);
        const key = each ? `${i} ${UNITS[each].keyOf(atom)}` : '';
        append(groups, key, atom);
      }
      yield;
    }

    const captions = [...groups.values()].map((atoms) => ({
      text: text.replace(/\{(\w+)\}/g, (whole, field: string) => FIELDS.get(field.toLowerCase())?.(atoms[0]) ?? whole),
      at: meanOf(atoms.map(({ x, y, z }) => new Vec3d(x, y, z))),
      clearance: each === 'atom' ? 0.4 : 1,
    }));
    yield* addLabels(draft, id, captions, 'each', each);
  },
};
