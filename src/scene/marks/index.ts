import { onDemand } from '../../base/on-demand.js';
import { distance } from './distance.js';
import { label } from './label.js';
import type { MarkType } from './mark-type.js';

/** Each kind of mark, in the order that they are built. One that gives a promise is fetched on first use. */
export const MARKS: Record<string, () => MarkType | Promise<MarkType>> = {
  data: async () => (await onDemand('data', import('./data.js'))).data,
  map: async () => (await onDemand('maps', import('./map.js'))).map,
  shape: async () => (await onDemand('shapes', import('./shape.js'))).shape,
  distance: () => distance,
  angle: async () => (await onDemand('angles', import('./angle.js'))).angle,
  // A site is always seen in a close-up, so the two are fetched together.
  site: async () =>
    (await onDemand('binding sites', Promise.all([import('./site.js'), import('../close-up/index.js')])))[0].site,
  contacts: async () => (await onDemand('contacts', import('./contacts.js'))).contacts,
  label: () => label,
  labels: async () => (await onDemand('labels', import('./labels.js'))).labels,
  legend: () => ({ *build() {} }),
};
