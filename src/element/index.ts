import type { TagName } from '../description/tags.js';
import * as children from './children.js';
import * as followers from './followers.js';
import { ProteinPanelsElement } from './protein-panels.js';
import { ProteinShaderElement } from './protein-shader.js';

export type { Superposition } from '../analysis/superposition/superposition.js';
export { StructureError, type StructureErrorCode } from '../base/error.js';
export { services } from '../formats/io/download.js';
export type { Summary } from '../description/summary.js';
export type { Report } from '../export/report/report.js';
export type { Format, StructureSource } from '../formats/structure/read.js';
export type { Stats } from '../scene/detail/stats.js';
export type { LoadOptions } from '../description/entries.js';
export type { Detail, Shading, ShapeKind, VisualStyle } from '../description/keywords.js';
export type { ColorFunction, Radius } from '../description/kinds.js';
export type { ShownAtom } from '../scene/members/member.js';
export type { ShownContact } from '../marks/contacts/shown-contact.js';
export { Structure, type Atom, type Bond, type Residue, type UnitCell } from '../structure/structure.js';
export * from './children.js';
export * from './followers.js';
export type { ProteinShaderEventDetails, ProteinShaderEventMap } from './events.js';
export type * from './jsx.js';
export type { BlobOptions } from './blob-options.js';
export type { PlotOptions } from './pae/options.js';
export type { SheetOptions } from './panels/options.js';
export { ProteinPanelsElement, ProteinShaderElement };

// The children come first, so that a viewer finds them defined.
const ELEMENTS = [...Object.values(children), ProteinShaderElement, ...Object.values(followers), ProteinPanelsElement];

type AnyElement = InstanceType<(typeof ELEMENTS)[number]>;
type ElementsByTag = { [Name in TagName]: Extract<AnyElement, { localName: Name }> };

declare global {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- this adds the tags to the DOM's own interface
  interface HTMLElementTagNameMap extends ElementsByTag {}
}

for (const element of ELEMENTS) {
  // A second copy of this module leaves the first one's.
  if (!globalThis.customElements?.get(element.tagName)) globalThis.customElements?.define(element.tagName, element);
}
