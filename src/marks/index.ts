import { onDemand } from '../base/on-demand.js';
import type { Mark } from '../description/tags.js';
import type { MarkType } from '../scene/phases.js';
import type { MarkResult } from './result.js';

type Loaders = { [Type in Mark['type']]: () => Promise<MarkType<Mark<Type>, MarkResult>> };

/** The code of each type of mark is fetched on first use. */
const MARKS: Loaders = {
  data: async () => (await onDemand('data', import('./data/index.js'))).data,
  map: async () => (await onDemand('maps', import('./map/index.js'))).map,
  shape: async () => (await onDemand('shapes', import('./shapes/index.js'))).shape,
  distance: async () => (await onDemand('distances', import('./measures/distance.js'))).distanceMark,
  angle: async () => (await onDemand('angles', import('./measures/angle.js'))).angle,
  site: async () => (await onDemand('binding sites', import('./site/index.js'))).site,
  interface: async () => (await onDemand('interfaces', import('./interface/index.js'))).interfaceMark,
  membrane: async () => (await onDemand('membranes', import('./membrane/index.js'))).membrane,
  contacts: async () => (await onDemand('contacts', import('./contacts/index.js'))).contacts,
  label: async () => (await onDemand('labels and legends', import('./labels/index.js'))).label,
  // These add nothing to the scene. They are laid out from the finished scene.
  legend: async () => ({}),
  scale: async () => ({}),
};

export const typeOf = (type: Mark['type']): Promise<MarkType<Mark, MarkResult>> => MARKS[type]();
