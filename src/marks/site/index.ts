import { sum } from 'd3-array';
import type { Work } from '../../base/work.js';
import type { Look } from '../../description/look.js';
import type { Mark } from '../../description/tags.js';
import type { Vec3d } from '../../math/vec3d.js';
import { distance } from '../../math/vectors.js';
import type { MaskedLayer } from '../../scene/atoms/group.js';
import type { Drawing } from '../../scene/drawing.js';
import { isLaterModel } from '../../scene/members/member.js';
import type { Selector } from '../../scene/members/selector.js';
import { oncePerBuild, type MarkType, type Stage } from '../../scene/phases.js';
import { drawsSegments } from '../../scene/styles/index.js';
import { SULFUR } from '../../structure/elements.js';
import type { Mask } from '../../structure/model.js';
import { drawContacts, lengthCaptions, linesOf, worthDrawing } from '../contacts/lines.js';
import { limited } from '../labels/captions.js';
import { plainDrawing } from '../plain-drawing.js';
import type { MarkResult } from '../result.js';
import { captionOf, mutedLook } from './close-up-look.js';
import { ballsOf, extentOfResidues } from './extents.js';
import { findSite, type Site } from './find-site.js';
import { near } from './near.js';
import { pared } from './pared.js';
import { pocketShapes } from './pocket.js';
import { residuesNear, type SiteResidue } from './residues.js';
import { layersOnLigand, plainLayers, singledOut } from './singled-out.js';
import { stickAtoms } from './sticks.js';

type SiteMark = Mark<'site'>;

/** The residues that make no contact are nearly as pale as their ribbons. */
const CARBONS = { partners: '#8497b3', ions: '#8497b3', neighbours: '#aab7ca' };
/** A ligand is gold, unless that would hide a sulfur. */
const LIGAND_CARBON = '#f2c230';
const CARBON_BESIDE_SULFUR = '#22c7a2';
const POCKET_COLOR = 0xbdd3ea;
const POCKET_OPACITY = 0.75;
/** Of sticks, in ångströms. */
const RADII = { ligand: 0.21, partners: 0.16, neighbours: 0.14, ions: 0.17 };
/** Where the residues in contact have more atoms than this, their sticks have only this share of the radius. */
const CROWDED_ATOMS = 80;
const CROWDED_SHARE = 0.75;
/** In ångströms from the ligand: the atoms that shape its pocket, and the farthest that a contact's residue can be. */
const POCKET_LINING = 8;
const CONTACT_REACH = 6;
/** A subject of more residues is a peptide, whose labels would crowd out those of its partners. */
const MAX_NAMED_SUBJECT = 4;

/** The ribbons far behind a site are paler than those of other close-ups. */
const CUT = { lift: 0, receded: 0.26 };

/** A page that sets `within`, or names every residue, gets all that it asks for. */
const siteOf = oncePerBuild(function* (mark: SiteMark, stage) {
  const found = yield* findSite(mark, stage);
  if (!found || mark.written.within !== undefined || mark.labels === 'all') return found;
  return pared(stage.selector, found, yield* singledOut(stage, found));
});

const mutedReceptor = ({ members }: Selector, { receptor }: Site) =>
  new Map(
    members
      .filter((_, i) => receptor[i].includes(1))
      .map((member) => [member, { ...mutedLook(member), keepsSugars: true }]),
  );

/** A pose keeps the colours that tell it from other structures. */
function ligandColors({ members }: Selector, site: Site, mark: SiteMark): Partial<Look> {
  const index = site.ligand.findIndex((mask) => mask.includes(1));
  const { entry, structure, tint } = members[index];
  const { color, carbonColor } = entry.look;
  const isPose = !site.receptor[index].includes(1) && (tint || color || carbonColor);
  const hasSulfur = structure.model.elements.some((element, atom) => element === SULFUR && site.ligand[index][atom]);
  const usual = hasSulfur || entry.shared?.isInSeries ? CARBON_BESIDE_SULFUR : LIGAND_CARBON;
  return isPose && !mark.carbonColor ? { color, carbonColor } : { carbonColor: mark.carbonColor ?? usual };
}

function* stickLayers(stage: Stage, site: Site, mark: SiteMark): Work<MaskedLayer[]> {
  const { selector } = stage;
  const masksOf = (part: keyof Site['parts'][number]) => site.parts.map((parts) => parts[part]);
  const partnerAtoms = sum(masksOf('partners'), (mask) => sum(mask));
  const radii = { ...RADII, partners: RADII.partners * (partnerAtoms > CROWDED_ATOMS ? CROWDED_SHARE : 1) };
  const layer = (part: keyof typeof RADII, masks: Mask[], colors: Partial<Look>): MaskedLayer => ({
    masks,
    whole: masksOf('drawn'),
    look: { visualStyle: 'sticks', radius: radii[part], ...colors },
  });
  const colored = yield* singledOut(stage, site);
  const isSurface = selector.members.some(({ entry }) => entry.look.visualStyle === 'surface');
  const layers: MaskedLayer[] = [];
  // A surface has the neighbours inside it, and they would show through its cut face.
  for (const part of (['neighbours', 'partners', 'ions'] as const).slice(isSurface ? 1 : 0)) {
    const plain = masksOf(part).map((mask, i) => selector.without(mask, colored[i]));
    const apart = masksOf(part).map((mask, i) => selector.both(mask, colored[i]));
    layers.push(layer(part, plain, { carbonColor: CARBONS[part] }), layer(part, apart, { carbonColor: 'inherit' }));
  }
  const ligand = layer('ligand', masksOf('ligand'), ligandColors(selector, site, mark));
  return [
    ...layers,
    { ...ligand, isSubject: true, replaces: masksOf('loose'), recoloredBy: yield* layersOnLigand(stage, site) },
  ];
}

/** A cartoon would draw other structures' ligands as balls, which hide the site's own. They get sticks in their colours. */
function* otherLigandLayers(stage: Stage, { otherLigands }: Site): Work<MaskedLayer[]> {
  const { selector } = stage;
  const none = (yield* selector.masks('none'))!;
  const recoloredBy = yield* plainLayers(stage);
  const layers: MaskedLayer[] = [];
  for (const [index, { structure, entry }] of selector.members.entries()) {
    if (!drawsSegments(entry.look) || !otherLigands[index].includes(1)) continue;
    const { color, carbonColor, opacity } = entry.look;
    layers.push({
      masks: none.with(index, yield* selector.memo.run(stickAtoms, structure.topology, otherLigands[index])),
      replaces: none.with(index, otherLigands[index]),
      recoloredBy,
      look: { visualStyle: 'sticks', radius: RADII.partners, color, carbonColor, opacity },
    });
  }
  return layers;
}

function* pocketDrawings(stage: Stage, { ligand, receptor, extent }: Site): Work<Drawing[]> {
  const { selector } = stage;
  const atoms = yield* near(selector, ligand, receptor, `polymer within ${POCKET_LINING} of subject`);
  const lining = yield* selector.extent(atoms);
  if (!lining) return [];
  const shapes = yield* selector.memo.run(pocketShapes, lining, extent);
  return [plainDrawing(stage, shapes, POCKET_COLOR, POCKET_OPACITY)];
}

/** Whether a name and a number could stand for two of these residues, or they are of several chains. */
function needsChainIds(named: SiteResidue[], neighbours: SiteResidue[]): boolean {
  const residues = named.map(({ residue }) => residue).filter(({ kind }) => kind !== 'ion');
  const isAmbiguous = ({ residue: { name, number, chainId } }: SiteResidue) =>
    residues.some((residue) => residue.name === name && residue.number === number && residue.chainId !== chainId);
  return new Set(residues.map(({ chainId }) => chainId)).size > 1 || neighbours.some(isAmbiguous);
}

/** The whole figure of a binding site: the ligand, the side chains round it, their contacts and labels, and a view. */
export const site: MarkType<SiteMark, MarkResult> = {
  *measure(mark, stage) {
    return { contacts: (yield* siteOf(mark, stage))?.contacts };
  },

  *layers(mark, stage) {
    const found = yield* siteOf(mark, stage);
    return (
      found && {
        layers: [...(yield* stickLayers(stage, found, mark)), ...(yield* otherLigandLayers(stage, found))],
        defaults: mutedReceptor(stage.selector, found),
        kept: found.parts.map((parts, i) =>
          stage.selector.either(parts[mark.labels === 'all' ? 'drawn' : 'kept'], found.otherLigands[i]),
        ),
      }
    );
  },

  *drawings(mark, stage) {
    const { selector, reference } = stage;
    const found = yield* siteOf(mark, stage);
    if (!found) return undefined;
    const { ligand, extent, parts } = found;
    const contacts = worthDrawing(found.contacts);
    const { drawings, keys } = yield* drawContacts(stage, contacts);
    if (mark.surface) drawings.push(...(yield* pocketDrawings(stage, found)));

    // In an assembly, the labels and the view are of the first copy of the ligand.
    const reach = Math.max(mark.within, CONTACT_REACH);
    const [subject, partners, ions, neighbours] = (['ligand', 'partners', 'ions', 'neighbours'] as const).map((part) =>
      selector.members.flatMap((member, i) => residuesNear(member, parts[i][part], extent, reach)),
    );
    // A ligand that is an ion is named too, since a ball does not say what it is.
    ions.push(...subject.filter(({ residue }) => residue.kind === 'ion'));
    const inChain = subject.filter(({ residue }) => residue.kind === 'protein' || residue.kind === 'nucleic');
    const namedSubject = inChain.length <= MAX_NAMED_SUBJECT || mark.labels === 'all' ? inChain : [];
    const residues = [...namedSubject, ...partners, ...ions, ...(mark.labels === 'all' ? neighbours : [])];
    const named = mark.labels === 'none' ? [] : residues.filter(({ residue }) => residue.kind !== 'water');
    const inReference = reference?.results.get(mark.id);
    const namesChains = (inReference?.type === 'site' && inReference.namesChains) || needsChainIds(named, neighbours);
    const isAtLigand = ({ from }: { from: Vec3d }) => distance(from, extent.center) < extent.radius + reach;
    const lines = contacts
      .filter(({ from }) => !isLaterModel(selector.members, from.member))
      .flatMap((contact) => linesOf(contact).map((line) => ({ ...line, mustShow: contact.kind === 'metal' })))
      .filter(isAtLigand);
    const frame = yield* extentOfResidues(residues, 0, ballsOf(extent));
    return {
      drawings,
      keys,
      captions: [
        ...limited(
          named.map((residue) => captionOf(residue, namesChains)),
          selector,
          'labels',
          mark.labels,
        ),
        ...limited(
          lengthCaptions(mark.lengths ? contacts.flatMap(linesOf).filter(isAtLigand) : []),
          selector,
          'lengths',
        ),
      ],
      target: { key: `site ${mark.select}`, masks: ligand, extent, frame, lines, cut: CUT },
      result: { type: 'site', namesChains },
    };
  },
};
