import { html, nothing, svg } from 'lit';
import type { DiagramLayout } from '../../layout/diagram/index.js';
import { BASELINE, pathData, type FlatItem } from '../../layout/flat.js';
import { cssOf } from '../../layout/usual-styles.js';
import type { Color } from '../../scene/colors/color.js';
import type { Target } from './targets.js';

const KEYS = 'Arrow keys move through its residues and atoms, Enter highlights one, and Escape clears that.';
const GROUPS = ['residues', 'contacts', 'bonds', 'atoms', 'key'];

export interface Shown {
  layout?: DiagramLayout;
  /** The colour that the layout has for text. The page's own takes its place, and so follows its CSS at once. */
  ink?: Color;
  targets: Target[];
  marked?: Target;
  chosen: Set<Target>;
  /** For a screen reader: all contacts, and what the keys have come to. */
  sentences: string[];
  status: string;
  message: string;
}

function itemTemplate(item: FlatItem, ink?: Color): unknown {
  if (item.kind === 'image') return nothing;
  const [color, opacity] = [item.color === ink ? 'currentColor' : cssOf(item.color), item.opacity ?? nothing];
  if (item.kind === 'box') {
    const { left, top, width, height, radius = 0 } = item;
    return svg`<rect x=${left} y=${top} width=${width} height=${height} rx=${radius} fill=${color} opacity=${opacity} />`;
  }
  if (item.kind === 'text') {
    const { text, x, y, font, anchor = 'middle' } = item;
    return svg`<text x=${x} y=${y + BASELINE * font.size} text-anchor=${anchor} font-size=${font.size} fill=${color}>${text}</text>`;
  }
  const { lineWidth, dashes, isRound } = item;
  if (!lineWidth) return svg`<path d=${pathData(item)} fill=${color} />`;
  return svg`<path d=${pathData(item)} fill="none" stroke=${color} opacity=${opacity} stroke-width=${lineWidth}
    stroke-dasharray=${dashes?.join(' ') ?? nothing} stroke-linecap=${isRound ? 'round' : nothing} />`;
}

function picture({ ink, targets, marked, chosen }: Shown, { width, height, items }: DiagramLayout): unknown {
  const groups = GROUPS.map(
    (id) => svg`<g id=${id}>${items.map((item) => (item.group === id ? itemTemplate(item, ink) : nothing))}</g>`,
  );
  const areas = targets.map((target, index) => {
    const state = `${target === marked ? 'marked' : ''} ${chosen.has(target) ? 'chosen' : ''}`;
    return svg`<rect class=${state} data-target=${index} x=${target.left} y=${target.top} width=${target.width}
      height=${target.height} rx=${target.height / 2}><title>${target.text}</title></rect>`;
  });
  return html`<svg viewBox="0 0 ${width} ${height}" aria-hidden="true">
    ${groups}
    <g class="targets">${areas}</g>
  </svg>`;
}

export function template(shown: Shown): unknown {
  const { layout, sentences, status, message } = shown;
  return html`
    <div class="probe"></div>
    <div
      part="diagram"
      tabindex="0"
      role="application"
      aria-label="Diagram of the ligand"
      aria-description=${KEYS}
      ?hidden=${!layout}
    >
      ${layout && picture(shown, layout)}
    </div>
    <ul class="spoken" aria-label="Contacts of the ligand" ?hidden=${!sentences.length}>
      ${sentences.map((sentence) => html`<li>${sentence}</li>`)}
    </ul>
    <div class="spoken" role="status">${status}</div>
    <div part="message" role="alert" ?hidden=${!message}>${message}</div>
  `;
}
