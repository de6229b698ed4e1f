import { css, html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { paragraphsOf, type Markup } from '../../description/caption.js';
import { claim } from './claim.js';

/** What the panel works on. */
export interface StepsTarget extends HTMLElement {
  step: number;
}

const ICONS = { back: 'M10 3 5 8l5 5', next: 'm6 3 5 5-5 5' };
const SLOT = 'caption';

/** The panel has a cell of its own, below the picture or, in a wide box, beside it. */
export const stepStyles = css`
  :host {
    display: grid;
    grid-template: minmax(0, 1fr) fit-content(45%) / minmax(0, 1fr) auto;
    container-type: size;
    contain-intrinsic-size: 400px 300px;
  }

  :host::before,
  canvas,
  .labels,
  .hint,
  slot[name='poster'],
  [part] {
    grid-area: 1 / 1 / 2 / 2;
  }

  [part='steps'] {
    display: flex;
    flex-direction: column;
    grid-area: 2 / 1;
    min-width: 0;
    min-height: 0;
    border-top: 1px solid color-mix(in srgb, currentColor 18%, transparent);
  }

  [part='caption'] {
    flex: 1;
    min-height: 0;
    padding: 10px 14px 0;
    overflow-y: auto;
    overflow-wrap: break-word;
  }

  /* All captions lie in one cell, so that the picture keeps its size from step to step. */
  slot[name='caption'] {
    display: grid;
    position: static;
    height: auto;
  }

  ::slotted(protein-step) {
    grid-area: 1 / 1;
    min-width: 0;
  }

  ::slotted(protein-step[inert]) {
    visibility: hidden;
  }

  nav {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding: 4px 6px;
    font:
      14px system-ui,
      sans-serif;
    font-variant-numeric: tabular-nums;
  }

  nav button {
    display: flex;
    align-items: center;
    gap: 4px;
    height: 40px;
    padding: 0 10px;
    background: none;
  }

  nav button:hover {
    background: color-mix(in srgb, currentColor 10%, transparent);
  }

  nav button[aria-disabled='true'] {
    background: none;
    opacity: 0.35;
    cursor: default;
  }

  .spoken {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }

  @container (min-width: 700px) and (min-aspect-ratio: 8 / 5) {
    [part='steps'] {
      grid-area: 1 / 2;
      width: clamp(260px, 32cqw, 440px);
      border-top: 0;
      border-inline-start: 1px solid color-mix(in srgb, currentColor 18%, transparent);
    }
  }

  @media print {
    nav {
      display: none;
    }
  }
`;

const markupOf = (node: Node): Markup =>
  node.nodeType === Node.TEXT_NODE
    ? node.textContent!
    : { name: node.nodeName.toLowerCase(), children: [...node.childNodes].map(markupOf) };

export const captionOf = (step: HTMLElement): string[] => paragraphsOf([...step.childNodes].map(markupOf));

/** Moves the captions of these steps into the panel, where only one shows, and takes those of any others out. */
export function slotCaptions(target: HTMLElement, steps: HTMLElement[], shown?: HTMLElement): void {
  for (const step of target.querySelectorAll<HTMLElement>(':scope > protein-step')) {
    const isIn = steps.includes(step);
    if (isIn === (step.slot !== SLOT)) step.slot = isIn ? SLOT : '';
    step.toggleAttribute('inert', isIn && step !== shown);
  }
}

/** The panel of `controls="steps"`. */
export function stepsPanel(target: StepsTarget, steps: HTMLElement[], number: number): unknown {
  if (!steps.length) return nothing;
  const goTo = (step: number) => steps[step - 1] && (target.step = step);
  const goals = new Map([
    ['ArrowLeft', number - 1],
    ['PageUp', number - 1],
    ['ArrowRight', number + 1],
    ['PageDown', number + 1],
    ['Home', 1],
    ['End', steps.length],
  ]);
  function onKey(event: KeyboardEvent): void {
    // These keys should not also turn a slide.
    if ([' ', 'Enter'].includes(event.key)) event.stopPropagation();
    if (!goals.has(event.key) || event.altKey || event.ctrlKey || event.metaKey) return;
    claim(event);
    if (event.type === 'keydown') goTo(goals.get(event.key)!);
  }
  const icon = (path: string) => html`<svg viewBox="0 0 16 16" aria-hidden="true"><path d=${path} /></svg>`;
  // A new element for each step starts its caption at the top.
  const caption = keyed(number, html`<div part="caption"><slot name="caption"></slot></div>`);
  return html`<div part="steps" role="group" aria-label="Steps">
    ${caption}
    <nav @keydown=${onKey} @keyup=${onKey}>
      <button aria-disabled=${number === 1} @click=${() => goTo(number - 1)}>${icon(ICONS.back)}Back</button>
      <div aria-hidden="true">${number} / ${steps.length}</div>
      <button aria-disabled=${number === steps.length} @click=${() => goTo(number + 1)}>Next${icon(ICONS.next)}</button>
    </nav>
    <div class="spoken" aria-live="polite">
      Step ${number} of ${steps.length}. ${captionOf(steps[number - 1]).join(' ')}
    </div>
  </div>`;
}
