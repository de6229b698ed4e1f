/** The element of each child tag. Its attributes are those of its row, and a class adds what scripts can ask of it. */
import { css, html } from 'lit';
import type { Interface } from '../analysis/measure-interface.js';
import type { Superposition } from '../analysis/superposition/superposition.js';
import type { LoadOptions } from '../description/entries.js';
import type { Loadable } from '../description/kinds.js';
import type { ShownContact } from '../marks/contacts/shown-contact.js';
import type { Structure } from '../structure/structure.js';
import type { Atom, Residue } from '../structure/structure.js';
import { Child } from './child.js';
import { tagClass } from './configurable.js';

export class ProteinLayerElement extends tagClass(Child, 'protein-layer') {}

/**
 * @fires progress - Some of the file has been read.
 * @fires load - `structure` is new.
 * @fires error - A load failed.
 * @fires model-change - Another model is on show.
 */
export class ProteinStructureElement extends tagClass(Child, 'protein-structure') {
  /** The structure that is shown, at the coordinates of its file. */
  get structure(): Structure | null {
    return this.file!.content?.structures[0] ?? null;
  }

  /** How `align-to` has moved it. */
  get alignment(): Superposition | null {
    return this.viewer?.scene?.alignments.get(this.entryId) ?? null;
  }

  /** Opens a URL, bytes or a `Blob`, as the viewer's `load` does. */
  load(source: Loadable, options?: LoadOptions): Promise<Structure> {
    return this.file!.load(source, options);
  }
}

export class ProteinSiteElement extends tagClass(Child, 'protein-site') {}

export class ProteinInterfaceElement extends tagClass(Child, 'protein-interface') {
  /** The buried area, and the residues of each side. */
  get result(): Interface | null {
    return this.resultOf('interface')?.measured ?? null;
  }
}

export class ProteinMembraneElement extends tagClass(Child, 'protein-membrane') {}

export class ProteinContactsElement extends tagClass(Child, 'protein-contacts') {
  /** The contacts of the model on show. */
  get contacts(): readonly ShownContact[] {
    return this.resultOf('contacts')?.contacts ?? [];
  }
}

/** @slot - The label. */
export class ProteinLabelElement extends tagClass(Child, 'protein-label') {}

export class ProteinDistanceElement extends tagClass(Child, 'protein-distance') {
  /** In ångströms; `null` while there is nothing to measure. */
  get value(): number | null {
    return this.resultOf('measure')?.value ?? null;
  }
}

export class ProteinAngleElement extends tagClass(Child, 'protein-angle') {
  /** In degrees, with IUPAC's sign for a dihedral; `null` while there is nothing to measure. */
  get value(): number | null {
    return this.resultOf('measure')?.value ?? null;
  }
}

/**
 * @fires progress - Some of the file has been read.
 * @fires load - The values are in place.
 * @fires error - The file or the column cannot be read.
 * @fires warning - Some rows do not fit the structure.
 */
export class ProteinDataElement extends tagClass(Child, 'protein-data') {
  /** The value of a residue or an atom, or `undefined` if it has none. */
  valueAt(residueOrAtom: Residue | Atom): number | string | undefined {
    return residueOrAtom ? this.resultOf('data')?.valueAt(residueOrAtom) : undefined;
  }
}

/**
 * @csspart key - All that explains one scheme or column.
 * @csspart title - Its title.
 * @csspart scale - A ramp with its ticks.
 * @csspart ramp - The bar of colours.
 * @csspart tick - A number under it.
 * @csspart item - A swatch with its label.
 * @csspart swatch - A sample of a colour.
 */
export class ProteinLegendElement extends tagClass(Child, 'protein-legend') {}

export class ProteinScaleElement extends tagClass(Child, 'protein-scale') {}

/**
 * @fires progress - Some of the file has been read.
 * @fires load - The contour is in place.
 * @fires error - The file cannot be read, or the contour is too large.
 */
export class ProteinMapElement extends tagClass(Child, 'protein-map') {}

export class ProteinShapeElement extends tagClass(Child, 'protein-shape') {}

/** @slot - Child tags, and any other HTML as its caption. */
export class ProteinStepElement extends tagClass(Child, 'protein-step') {
  static override styles = css`
    :host {
      display: block;
    }
  `;

  protected override render(): unknown {
    return html`<slot></slot>`;
  }
}
