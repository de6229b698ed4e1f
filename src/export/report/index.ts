/** A report is one more export of some tags. It needs only their stage: no mesh is built, and no label laid out. */
import type { ContactEnd } from '../../analysis/contacts/contacts.js';
import { inSlices } from '../../base/work.js';
import type { Id } from '../../description/entries.js';
import { typeOf } from '../../marks/index.js';
import type { SceneMember } from '../../scene/members/member.js';
import type { Measured, Stage } from '../../scene/phases.js';
import type { Residue } from '../../structure/structure.js';
import type { Report, ReportedEnd, ReportedResidue, ReportedTag } from './report.js';
import { reportedStructure, rounded } from './structures.js';
import { summaryOf } from './summary.js';

export interface ReportOptions {
  /** The `id` attribute of an entry's tag. */
  idOf(entry: Id): string | undefined;
  /** In place of the structure's own. */
  name?: string;
  signal?: AbortSignal;
}

const reportedResidue = ({ chainId, name, number, insertionCode }: Residue): ReportedResidue => ({
  chain: chainId,
  name,
  number,
  insertion_code: insertionCode,
});

function reportedEnd(members: SceneMember[], { member, atoms: indices }: ContactEnd): ReportedEnd {
  const { name, structure } = members[member];
  const atoms = indices.map((index) => structure.atom(index));
  return { structure: name, ...reportedResidue(atoms[0].residue), atoms: atoms.map((atom) => atom.name) };
}

/** The entries of the lists that one tag gives. */
function listsOf(tag: ReportedTag, { contacts, interface: sides, measurement }: Measured, members: SceneMember[]) {
  return {
    contacts: contacts?.map(({ kind, distance, from, to, water }) => ({
      ...tag,
      kind,
      distance: rounded(distance),
      from: reportedEnd(members, from),
      to: reportedEnd(members, to),
      water: water && reportedEnd(members, water),
    })),
    interface: sides && {
      ...tag,
      buried_area: rounded(sides.buriedArea, 0),
      from: sides.from.map(reportedResidue),
      to: sides.to.map(reportedResidue),
    },
    measurement: measurement && { ...tag, ...measurement, value: rounded(measurement.value) },
  };
}

export async function reportOf(stage: Stage, { idOf, name, signal }: ReportOptions): Promise<Report> {
  const { description, files } = stage;
  const { members } = stage.selector;
  const found = [];
  for (const mark of description.marks.filter(({ isHidden }) => !isHidden)) {
    const work = (await typeOf(mark.type)).measure?.(mark, stage);
    const measured = work && (await inSlices(work, signal));
    if (!measured) continue;
    const tag = { tag: `protein-${mark.type}`, id: idOf(mark.id) || undefined };
    const kinds = 'kinds' in mark ? mark.kinds.split(' ') : [];
    found.push({ ...listsOf(tag, measured, members), kinds, sideMembers: measured.interface?.members });
  }

  const firstModels = members.filter((member, i) => member.entry !== members[i - 1]?.entry);
  const lists = {
    structures: await Promise.all(
      firstModels.map((first) => reportedStructure(first, files.get(first.entry.id)!, signal)),
    ),
    contacts: found.flatMap(({ contacts }) => contacts ?? []),
    interfaces: found.flatMap((lists) => lists.interface ?? []),
    measurements: found.flatMap(({ measurement }) => measurement ?? []),
  };
  const { contacts, kinds = [] } = found.find((lists) => lists.contacts) ?? {};
  const subject = {
    name: name ?? members[0]?.label ?? '',
    main: lists.structures[0],
    series: lists.structures[firstModels.findIndex(({ structure }) => structure.modelCount > 1)],
    hasInterface: !!found.find(({ sideMembers }) => sideMembers)?.sideMembers!.every((member) => !member),
    counted: contacts && { contacts, kinds },
  };
  // This drops what does not apply, so that the report equals its own JSON.
  return JSON.parse(JSON.stringify({ summary: summaryOf(subject, lists), ...lists })) as Report;
}
