import type { TagName } from '../../description/tags.js';
import { ProteinAngleElement } from './protein-angle.js';
import { ProteinContactsElement } from './protein-contacts.js';
import { ProteinDataElement } from './protein-data.js';
import { ProteinDistanceElement } from './protein-distance.js';
import { ProteinInterfaceElement } from './protein-interface.js';
import { ProteinLabelElement } from './protein-label.js';
import { ProteinLayerElement } from './protein-layer.js';
import { ProteinLegendElement } from './protein-legend.js';
import { ProteinMapElement } from './protein-map.js';
import { ProteinMembraneElement } from './protein-membrane.js';
import { ProteinShapeElement } from './protein-shape.js';
import { ProteinSiteElement } from './protein-site.js';
import { ProteinStepElement } from './protein-step.js';
import { ProteinStructureElement } from './protein-structure.js';

/** The element of each row in the table of tags. The definitions and the types for pages follow from this. */
export const CHILDREN = {
  'protein-structure': ProteinStructureElement,
  'protein-layer': ProteinLayerElement,
  'protein-step': ProteinStepElement,
  'protein-label': ProteinLabelElement,
  'protein-shape': ProteinShapeElement,
  'protein-distance': ProteinDistanceElement,
  'protein-map': ProteinMapElement,
  'protein-angle': ProteinAngleElement,
  'protein-site': ProteinSiteElement,
  'protein-interface': ProteinInterfaceElement,
  'protein-membrane': ProteinMembraneElement,
  'protein-contacts': ProteinContactsElement,
  'protein-data': ProteinDataElement,
  'protein-legend': ProteinLegendElement,
} satisfies Record<TagName, unknown>;

export type ChildTags = { [Tag in keyof typeof CHILDREN]: InstanceType<(typeof CHILDREN)[Tag]> };
