import { ProteinDistanceElement } from './children/protein-distance.js';
import { ProteinLabelElement } from './children/protein-label.js';
import { ProteinLayerElement } from './children/protein-layer.js';
import { ProteinShapeElement } from './children/protein-shape.js';
import { ProteinShaderElement } from './protein-shader.js';

export { ProteinDistanceElement, ProteinLabelElement, ProteinLayerElement, ProteinShaderElement, ProteinShapeElement };
export { services } from '../formats/download.js';
export type { Format, StructureSource } from '../formats/read.js';
export type { Stats } from '../render/stats.js';
export type { ColorFunction, Detail, Radius, Shading, VisualStyle } from '../scene/look.js';
export type { ShapeKind } from '../scene/marker-shapes.js';
export { StructureError, type StructureErrorCode } from '../structure/error.js';
export { Structure, type Atom, type Residue } from '../structure/structure.js';
export type { ProteinShaderEventDetails, ProteinShaderEventMap } from './events.js';
export type * from './jsx.js';
export type { LoadOptions } from './controllers/loader.js';
export type { BlobOptions } from './to-blob.js';

declare global {
  interface HTMLElementTagNameMap {
    'protein-shader': ProteinShaderElement;
    'protein-layer': ProteinLayerElement;
    'protein-label': ProteinLabelElement;
    'protein-shape': ProteinShapeElement;
    'protein-distance': ProteinDistanceElement;
  }
}

const ELEMENTS = {
  'protein-layer': ProteinLayerElement,
  'protein-label': ProteinLabelElement,
  'protein-shape': ProteinShapeElement,
  'protein-distance': ProteinDistanceElement,
  'protein-shader': ProteinShaderElement,
};

// A second copy of this module leaves the first one's elements in place.
for (const [tag, element] of Object.entries(ELEMENTS)) {
  if (!globalThis.customElements?.get(tag)) globalThis.customElements?.define(tag, element);
}
