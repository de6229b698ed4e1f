import { html, nothing } from 'lit';
import { describe } from './controllers/picker.js';
import type { ProteinShaderElement } from './protein-shader.js';
import { toolbar } from './toolbar.js';

/** From the pointer to the tooltip, in pixels. */
const TOOLTIP_GAP = 18;

const KEYS =
  'Arrow keys turn it, with Shift they move it, plus and minus zoom, Home resets, and Enter names the atom in the middle.';

/** The element's shadow tree. */
export function template(host: ProteinShaderElement): unknown {
  const error = [...host.errors.values()].pop();
  const { controls, structure, stage, loader, picker, gestures } = host;
  const name = host.alt ?? (structure?.title ? `Molecular structure: ${structure.title}` : 'Molecular structure');
  const atom = host.allows('tooltip') && picker.pointed?.atom;
  const isStill = controls === 'none';
  return html`
    <canvas
      part="canvas"
      class=${controls}
      role="img"
      aria-label=${name}
      tabindex=${isStill ? nothing : 0}
      aria-description=${isStill ? nothing : KEYS}
    ></canvas>
    <span></span>
    <slot name="poster" ?hidden=${stage.hasPicture}></slot>
    <slot></slot>
    ${host.allows('toolbar') ? toolbar(host) : nothing}
    <progress
      part="progress"
      aria-label="Loading"
      ?hidden=${loader.progress === undefined}
      value=${loader.progress! < 1 ? loader.progress : nothing}
    ></progress>
    <div part="error" role="alert" ?hidden=${!error}>${error?.message}</div>
    <div part="tooltip" role="status" ?hidden=${!atom}>${atom ? describe(atom) : ''}</div>
    ${gestures.showsHint ? html`<div class="hint">Click, or hold Ctrl or ⌘, to zoom with the wheel</div>` : nothing}
  `;
}

/** Puts the tooltip beside the pointer, inside the box. A `style` attribute would offend a strict CSP. */
export function placeTooltip({ picker: { pointed }, renderRoot, canvas }: ProteinShaderElement): void {
  if (!pointed) return;
  const { x, y } = pointed;
  const across = `min(${x}px, ${canvas!.clientWidth}px - 100%)`;
  const down = y < canvas!.clientHeight / 2 ? `${y + TOOLTIP_GAP}px` : `calc(${y - TOOLTIP_GAP}px - 100%)`;
  renderRoot.querySelector<HTMLElement>('[part=tooltip]')!.style.translate = `${across} ${down}`;
}
