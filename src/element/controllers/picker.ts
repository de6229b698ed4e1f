import { Vec3d } from '../../math/vec3d.js';
import type { Hover } from '../../render/frame.js';
import { viewOf } from '../../scene/camera/view.js';
import { pickAt } from '../../scene/pick.js';
import type { Atom } from '../../structure/structure.js';
import { emit } from '../events.js';
import type { ProteinShaderElement } from '../protein-shader.js';

/** In shares of the box's width and height, from its top left. */
type Spot = [x: number, y: number];

/** An atom under a point, which is in CSS pixels from the box's top left. */
interface Pointed {
  atom: Atom;
  hover: Hover;
  x: number;
  y: number;
}

/** Such as `ARG 132 · A · NH1`. */
export function describe({ name, residue }: Atom): string {
  return [`${residue.name} ${residue.number}${residue.insertionCode}`, residue.chainId, name]
    .filter((part) => part.trim())
    .join(' · ');
}

/** Finds the atom under the pointer, for the tooltip, the hover highlight and the events. */
export class Picker {
  pointed?: Pointed;
  /** Where the pointer rests, or where a tap or a key has pointed. */
  #spot?: Spot;

  constructor(readonly host: ProteinShaderElement) {}

  at(clientX: number, clientY: number): Pointed | undefined {
    return this.host.canvas && this.#find(this.#spotOf({ clientX, clientY }));
  }

  listen(canvas: HTMLCanvasElement): void {
    const { gestures } = this.host;
    const on = canvas.addEventListener.bind(canvas) as HTMLCanvasElement['addEventListener'];
    on('pointermove', (event) => this.aim(event.pointerType === 'touch' ? undefined : this.#spotOf(event)));
    on('pointerleave', ({ pointerType }) => pointerType === 'touch' || this.aim());
    on('blur', () => this.aim());
    on('click', (event) => gestures.hasDragged || this.#choose(this.#spotOf(event), false));
    on('dblclick', (event) => gestures.hasDragged || this.#choose(this.#spotOf(event), true));
    on('keydown', ({ key, shiftKey }) => {
      if (key === 'Escape') this.aim();
      if (key === 'Enter') this.#choose([0.5, 0.5], shiftKey);
    });
  }

  /** Points at a spot from now on, or at none. */
  aim(spot?: Spot): void {
    this.#spot = spot;
    this.update();
  }

  /** Looks again, since another atom may have come under the spot. Gives what to highlight. */
  update(): Hover | undefined {
    const { host, pointed: old } = this;
    const isOn = (host.allows('pick') || host.allows('tooltip')) && !host.gestures.isMoving;
    const pointed = (this.pointed = isOn && this.#spot ? this.#find(this.#spot) : undefined);
    if (old || pointed) host.requestUpdate();
    if (!host.allows('pick')) return undefined;
    if (JSON.stringify(old?.hover) !== JSON.stringify(pointed?.hover)) host.stage.redraw();
    if (old?.atom.index !== pointed?.atom.index) emit(host, 'atom-hover', { atom: pointed?.atom ?? null });
    return pointed?.hover;
  }

  #choose(spot: Spot, centers: boolean): void {
    const { host } = this;
    const atom = this.#find(spot)?.atom;
    this.aim(centers ? undefined : spot);
    if (!atom || !host.allows('pick')) return;
    if (centers) host.rig.center(new Vec3d(atom.x, atom.y, atom.z));
    else emit(host, 'atom-click', { atom });
  }

  /** The rectangle includes any CSS transform; the view does not. */
  #spotOf({ clientX, clientY }: Pick<MouseEvent, 'clientX' | 'clientY'>): Spot {
    const { left, top, width, height } = this.host.canvas!.getBoundingClientRect();
    return [(clientX - left) / width, (clientY - top) / height];
  }

  #find(spot: Spot): Pointed | undefined {
    const { director, stage, viewport } = this.host;
    const scene = director.production?.scene;
    const [width, height] = viewport.measure();
    if (!scene?.structure || !width || !spot.every((share) => share >= 0 && share <= 1)) return undefined;
    const [x, y] = [spot[0] * width, spot[1] * height];
    // A translucent shape round a pocket leaves its atoms within reach.
    const drawings = scene.drawings.filter(({ part, paint }) => part >= 0 || paint.hasOpaque);
    const hit = pickAt(drawings, viewOf(scene, stage.shot([width, height]), width, height), x, y);
    if (!hit || hit.drawing.part < 0) return undefined;
    const { copy, owner } = hit;
    const { part } = hit.drawing;
    const { residueStarts, atomResidues } = scene.structure.model;
    const [first, end] = residueStarts.subarray(atomResidues[owner]);
    return {
      atom: scene.structure.atom(scene.structure.atomIndex(part, copy, owner)),
      hover: { part, copy, first, end },
      x,
      y,
    };
  }
}
