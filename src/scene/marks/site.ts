import { onDemand } from '../../base/on-demand.js';
import { awaited, type Work } from '../../base/work.js';
import { IDENTITY } from '../../math/matrix.js';
import { distance, meanOf } from '../../math/vectors.js';
import { SULFUR } from '../../structure/elements.js';
import type { Mark } from '../description.js';
import type { Extent } from '../drawable.js';
import { ballsOf, extentOf } from '../extent.js';
import { SLIM_CARTOON, type Look } from '../look.js';
import { drawContacts, linesOf, worthDrawing } from '../site/contact-lines.js';
import { findSite, near, type Site } from '../site/find-site.js';
import { addLabels, residueName, residueNumber } from '../site/labels.js';
import { residuesNear, type SiteResidue } from '../site/residues.js';
import type { Draft, MarkType } from './mark-type.js';
import { plainDrawing } from './plain-drawing.js';

export interface SiteMark extends Mark {
  kind: 'site';
  select?: string;
  /** In ångströms. */
  within: number;
  carbonColor?: Look['carbonColor'];
  labels: 'contacts' | 'all' | 'none';
  /** With spaces between them. */
  kinds?: string;
  hasSurface?: boolean;
}

/** A quiet protein, against which the ligand and the colours of elements stand out. */
const PROTEIN_TINT = 0xbcc7d6;
const SIDE_CHAIN_CARBON = '#8497b3';
/** A ligand is gold, unless that would hide a sulfur. */
const LIGAND_CARBON = '#f2c230';
const CARBON_BESIDE_SULFUR = '#22c7a2';
const POCKET_COLOR = 0xbdd3ea;
const POCKET_OPACITY = 0.75;
/** Of sticks, in ångströms. The residues that make no contact are the thinnest. */
const RADII = { ligand: 0.21, partners: 0.16, bystanders: 0.08, ions: 0.17 };
/** In ångströms from the ligand: the atoms that shape its pocket, and the farthest that a contact's residue can be. */
const POCKET_LINING = 8;
const CONTACT_REACH = 6;

/** Makes the receptor recede, wherever the page has not said how it should look. */
function quietReceptor({ selector }: Draft, { receptor }: Site): void {
  for (const [i, member] of selector.members.entries()) {
    if (!receptor[i].includes(1)) continue;
    const { shading, visualStyle } = member.entry.look;
    if (shading !== 'ink') member.tint ??= PROTEIN_TINT;
    if (visualStyle === 'cartoon') member.radius = SLIM_CARTOON;
  }
}

function addSticks({ layers, selector }: Draft, site: Site, mark: SiteMark): void {
  const index = site.ligand.findIndex((mask) => mask.includes(1));
  const { entry, structure, tint } = selector.members[index];
  // A pose keeps the colours that tell it from other structures.
  const { color, carbonColor } = entry.look;
  const isPose = !site.receptor[index].includes(1) && (tint || color || carbonColor);
  const hasSulfur = structure.model.elements.some((element, atom) => element === SULFUR && site.ligand[index][atom]);
  const usual = hasSulfur ? CARBON_BESIDE_SULFUR : LIGAND_CARBON;
  const colors = isPose && !mark.carbonColor ? { color, carbonColor } : { carbonColor: mark.carbonColor ?? usual };

  const whole = site.parts.map(({ drawn }) => drawn);
  const isSurface = selector.members.some(({ entry }) => entry.look.visualStyle === 'surface');
  for (const part of ['bystanders', 'partners', 'ions', 'ligand'] as const) {
    // A surface has these inside it, and they would show through its cut face.
    if (part === 'bystanders' && isSurface) continue;
    const masks = site.parts.map((parts) => parts[part]);
    const paint = part === 'ligand' ? colors : { carbonColor: SIDE_CHAIN_CARBON };
    const replaces = part === 'ligand' ? site.parts.map(({ loose }) => loose) : undefined;
    layers.push({ masks, whole, replaces, look: { visualStyle: 'sticks', radius: RADII[part], ...paint } });
  }
}

function* addPocket(draft: Draft, { ligand, receptor, extent }: Site): Work<void> {
  const { selector } = draft;
  const { pocketShapes } = yield* awaited(onDemand('the surface', import('../site/pocket.js')));
  const atoms = yield* near(selector, ligand, receptor, `polymer within ${POCKET_LINING} of subject`);
  const lining = yield* selector.extent(atoms);
  if (!lining) return;
  const shapes = yield* selector.memo.of([pocketShapes, lining, extent], () => pocketShapes(lining, extent));
  draft.drawings.push(plainDrawing(draft, shapes, POCKET_COLOR, POCKET_OPACITY));
}

/** Such as `Asp 25`, with the chain where the residues are of several. */
function labelsOf(residues: SiteResidue[]) {
  const named = residues.filter(({ residue }) => residue.kind !== 'water');
  const chains = new Set(named.flatMap(({ residue }) => (residue.kind === 'ion' ? [] : residue.chainId)));
  return named.map(({ residue, points }) => {
    const chain = chains.size > 1 && residue.chainId ? ` (${residue.chainId})` : '';
    const name = residueName(residue);
    return {
      text: residue.kind === 'ion' ? name : `${name} ${residueNumber(residue)}${chain}`,
      at: meanOf(points),
      points,
      clearance: 1,
    };
  });
}

/** The ligand with the residues round it. */
function frameOf(ligand: Extent, residues: SiteResidue[]): Work<Extent> {
  const balls = ballsOf(ligand);
  for (const point of residues.flatMap(({ points }) => points)) balls.addAt(point, 0, 0);
  return extentOf([{ balls: balls.values, transforms: [IDENTITY] }]);
}

/** The whole figure of a binding site: the ligand, the side chains round it, their contacts and labels, and a view. */
export const site: MarkType<SiteMark> = {
  *build(mark, draft) {
    const { members } = draft.selector;
    const found = members.length ? yield* findSite(draft.selector, mark) : undefined;
    if (!found) return;
    const { ligand, extent, parts } = found;
    const contacts = worthDrawing(found.contacts);
    addSticks(draft, found, mark);
    quietReceptor(draft, found);
    yield* drawContacts(draft, contacts);
    if (mark.hasSurface) yield* addPocket(draft, found);

    // In an assembly, the labels and the view are of the first copy of the ligand.
    const reach = Math.max(mark.within, CONTACT_REACH);
    const shown =
      mark.labels === 'all' ? (['partners', 'ions', 'bystanders'] as const) : (['partners', 'ions'] as const);
    const residues = shown.flatMap((part) =>
      members.flatMap((member, i) => residuesNear(member, parts[i][part], extent, reach)),
    );
    const lines = contacts.flatMap(linesOf).filter(({ from }) => distance(from, extent.center) < extent.radius + reach);
    if (mark.labels !== 'none') yield* addLabels(draft, mark.id, labelsOf(residues), 'labels', mark.labels);
    draft.kept.push(parts.map((own) => own[mark.labels === 'all' ? 'drawn' : 'kept']));
    draft.subject ??= {
      key: `site ${mark.select}`,
      masks: ligand,
      extent,
      frame: yield* frameOf(extent, residues),
      lines,
    };
  },
};
