import { CHILDREN, type ChildTags } from './children/index.js';
import { ProteinPaeElement } from './protein-pae.js';
import { ProteinSequenceElement } from './protein-sequence.js';
import { ProteinShaderElement } from './protein-shader.js';

export type { Superposition } from '../analysis/superposition/superposition.js';
export { StructureError, type StructureErrorCode } from '../base/error.js';
export { services } from '../formats/io/download.js';
export type { Format, StructureSource } from '../formats/structure/read.js';
export type { Stats } from '../scene/detail/stats.js';
export type { LoadOptions } from '../description/entries.js';
export type { ColorFunction, Detail, Radius, Shading, ShapeKind, VisualStyle } from '../description/look.js';
export type { ShownAtom } from '../scene/members/member.js';
export type { ShownContact } from '../marks/contacts/shown-contact.js';
export { Structure, type Atom, type Bond, type Residue, type UnitCell } from '../structure/structure.js';
export { ProteinAngleElement } from './children/protein-angle.js';
export { ProteinContactsElement } from './children/protein-contacts.js';
export { ProteinDataElement } from './children/protein-data.js';
export { ProteinDistanceElement } from './children/protein-distance.js';
export { ProteinInterfaceElement } from './children/protein-interface.js';
export { ProteinLabelElement } from './children/protein-label.js';
export { ProteinLayerElement } from './children/protein-layer.js';
export { ProteinLegendElement } from './children/protein-legend.js';
export { ProteinMapElement } from './children/protein-map.js';
export { ProteinMembraneElement } from './children/protein-membrane.js';
export { ProteinShapeElement } from './children/protein-shape.js';
export { ProteinSiteElement } from './children/protein-site.js';
export { ProteinStepElement } from './children/protein-step.js';
export { ProteinStructureElement } from './children/protein-structure.js';
export type { ProteinShaderEventDetails, ProteinShaderEventMap } from './events.js';
export type * from './jsx.js';
export type { BlobOptions } from './blob-options.js';
export type { PlotOptions } from './pae/options.js';
export { ProteinPaeElement, ProteinSequenceElement, ProteinShaderElement };

declare global {
  interface HTMLElementTagNameMap extends ChildTags {
    'protein-shader': ProteinShaderElement;
    'protein-sequence': ProteinSequenceElement;
    'protein-pae': ProteinPaeElement;
  }
}

// The children come first, so that a viewer finds them defined. A second copy of this module leaves the first one's.
const ELEMENTS = {
  ...CHILDREN,
  'protein-shader': ProteinShaderElement,
  'protein-sequence': ProteinSequenceElement,
  'protein-pae': ProteinPaeElement,
};
for (const [tag, element] of Object.entries(ELEMENTS)) {
  if (!globalThis.customElements?.get(tag)) globalThis.customElements?.define(tag, element);
}
