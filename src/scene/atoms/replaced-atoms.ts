/** Takes atoms out of a group where its balls would swallow what a later layer draws of them. */
import type { Work } from '../../base/work.js';
import { radiusFactor } from '../../description/look.js';
import { CARBON, vanDerWaalsRadius } from '../../structure/elements.js';
import type { Mask } from '../../structure/model.js';
import type { Structure } from '../../structure/structure.js';
import { isLinkedIn } from '../colors/auto.js';
import type { Selector } from '../members/selector.js';
import { STYLES } from '../styles/index.js';
import type { Group } from './group.js';

/** Which atoms pass from groups to later layers. */
interface Rule {
  offeredBy(group: Group): Mask | undefined;
  /** `offered` has the atoms that all earlier groups offer. */
  takes(layer: Group, offered: Mask): boolean;
}

/** From these shares of their usual size, spheres hide sticks, and a cartoon. */
const HIDING_SIZES = { atom: 0.5, segment: 0.8 };

/** The atoms that are in no chain, which a cartoon draws as balls and sticks. */
function looseAtoms({ model }: Structure): Mask {
  const isLinked = isLinkedIn(model);
  return model.conformer.map((_, atom) => +!isLinked[model.atomResidues[atom]]);
}

const unitOf = ({ style, look }: Group) => (style ?? STYLES[look.visualStyle]).unit;

/** The groups of a mark, such as a site's sticks, have no selection of the page's. */
const isOfLayer = ({ isAdded, provenance }: Group) => !!isAdded && provenance?.select !== undefined;

const hasSpheresFrom = ({ look }: Group, size: number) =>
  look.visualStyle === 'space-filling' && radiusFactor(look.radius, vanDerWaalsRadius(CARBON)) >= size;

/** What each layer that takes atoms was offered, and what each group loses. It passes over the groups twice. */
function* apply(selector: Selector, groups: Group[], { offeredBy, takes }: Rule) {
  const joined = (a: Mask | undefined, b: Mask) => (a ? selector.either(a, b) : b);
  const takers = new Map<Group, Mask>();
  let offered: Mask | undefined;
  for (const group of groups) {
    yield;
    if (offered && isOfLayer(group) && takes(group, offered)) takers.set(group, offered);
    const own = offeredBy(group);
    if (own) offered = joined(offered, own);
  }
  const losses = new Map<Group, Mask>();
  let taken: Mask | undefined;
  for (const group of groups.toReversed()) {
    yield;
    const own = offeredBy(group);
    const lost = own && taken && selector.both(own, taken);
    if (lost?.includes(1)) losses.set(group, lost);
    if (takers.has(group)) taken = joined(taken, group.mask);
  }
  return { takers, losses };
}

/**
 * A layer replaces the atoms that a cartoon or a mark only brings along. A translucent layer or a surface replaces
 * none, since they are meant to show inside it.
 */
function rulesOfBroughtAtoms(selector: Selector, loose: Mask): Rule[] {
  const covers = (layer: Group, offered: Mask) =>
    layer.look.opacity === 1 && selector.both(layer.mask, offered).includes(1);
  return [
    {
      offeredBy: (group) => (unitOf(group) === 'segment' ? selector.both(group.mask, loose) : undefined),
      takes: (layer, offered) => unitOf(layer) !== 'patch' && covers(layer, offered),
    },
    {
      offeredBy: (group) => (group.isAdded && !isOfLayer(group) && unitOf(group) === 'atom' ? group.mask : undefined),
      takes: (layer, offered) => unitOf(layer) === 'atom' && covers(layer, offered),
    },
  ];
}

/**
 * A layer of another style replaces spheres only if they would hide all of it. Where it reaches beyond them, as a
 * cartoon does round one residue in spheres, the page means to show both.
 */
function ruleOfSpheres(selector: Selector, unit: keyof typeof HIDING_SIZES): Rule {
  const isLarge = (group: Group) => hasSpheresFrom(group, HIDING_SIZES[unit]);
  return {
    offeredBy: (group) =>
      isLarge(group) && group.look.opacity === 1 && group.look.shading !== 'wireframe' ? group.mask : undefined,
    takes: (layer, offered) =>
      unitOf(layer) === unit &&
      layer.look.visualStyle !== 'space-filling' &&
      layer.look.opacity > 0 &&
      !selector.without(layer.mask, offered).includes(1),
  };
}

export function* withAtomsReplaced(selector: Selector, index: number, groups: Group[]): Work<Group[]> {
  if (!groups.some(isOfLayer)) return groups;
  const results = groups.map((group) => ({ ...group }));
  const loose = selector.memo.call(looseAtoms, selector.members[index].structure.topology);
  for (const rule of rulesOfBroughtAtoms(selector, loose)) {
    const { takers, losses } = yield* apply(selector, results, rule);
    // Where a layer has a part of a molecule, each draws its half of the bonds between them.
    for (const [layer, offered] of takers) layer.whole = selector.either(layer.whole ?? layer.mask, offered);
    for (const [group, lost] of losses) Object.assign(group, { replaced: lost, whole: group.whole ?? group.mask });
  }
  for (const unit of ['atom', 'segment'] as const) {
    const { losses } = yield* apply(selector, results, ruleOfSpheres(selector, unit));
    for (const [group, lost] of losses) group.hiding = group.hiding ? selector.either(group.hiding, lost) : lost;
  }
  return results;
}
