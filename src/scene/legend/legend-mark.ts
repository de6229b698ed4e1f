import type { Mark } from '../description.js';

/** A legend draws nothing in the scene. Its mark brings a new scene to tell it of, and keeps labels off it. */
export interface LegendMark extends Mark {
  kind: 'legend';
  /** Such as `top-left`. */
  position: string;
  /** How far it reaches from that corner, in CSS pixels. Absent while there is no label to keep off. */
  reach?: { across: number; down: number };
}
