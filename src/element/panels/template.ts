import { html, nothing } from 'lit';
import type { FlatItem } from '../../layout/flat.js';
import type { SheetLayout } from '../../layout/sheet/index.js';
import type { Panel } from '../../layout/sheet/panel.js';
import { flatTemplate } from '../overlay/flat-template.js';

interface SheetState {
  panels: Panel[];
  layout?: SheetLayout;
  /** The arrows and frames that follow the cameras. */
  guides: FlatItem[];
  alt?: string;
  error?: Error;
}

/** A plot or a strip keeps its own height, from which the layout takes its row's. */
function panelTemplate(panel: Panel, index: number, { panels }: SheetLayout): unknown {
  const { kind, letter, caption } = panel;
  const { left, top, width, height } = panels[index];
  const place = `left: ${left}px; top: ${top}px; width: ${width}px; ${kind === 'viewer' ? `height: ${height}px` : ''}`;
  const name = [`Panel ${letter || index + 1}`, caption].filter(Boolean).join(': ');
  const isWaiting = panel.kind === 'viewer' && !panel.scene;
  return html`<div part="panel" class=${isWaiting ? 'waiting' : ''} role="group" aria-label=${name} .style=${place}>
    <slot></slot>
  </div>`;
}

/** The shadow tree. Its slots are filled by hand: one for each panel, one for the legend, and one for the shared tags. */
export function template({ panels, layout, guides, alt, error }: SheetState): unknown {
  const { left = 0, top = 0 } = layout?.legend?.rectangle ?? {};
  return html`
    <div class="sheet" role="figure" aria-label=${alt ?? nothing} .style=${`height: ${layout?.height ?? 0}px`}>
      ${layout && panels.map((panel, index) => panelTemplate(panel, index, layout))}
      <div class="legend" .style=${`left: ${left}px; top: ${top}px`}><slot></slot></div>
      ${layout && flatTemplate([...layout.items, ...guides], layout)}
      <div class="probe"></div>
    </div>
    <div class="shared" hidden><slot></slot></div>
    <div part="error" role="alert" ?hidden=${!error}>${error?.message}</div>
  `;
}
