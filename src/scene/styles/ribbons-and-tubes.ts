import { RIBBON_DEFAULTS } from '../../geometry/ribbon.js';
import { segmentStyle } from '../segments/segment-style.js';
import { addRibbon, RIBBON_RADIUS } from './ribbons.js';
import { addTube } from './tubes.js';

/** A helix narrows until it just holds a loop's ribbon. */
const MEETING_RADIUS = 0.55 * RIBBON_DEFAULTS.loop.height;

export const ribbonsAndTubes = segmentStyle({
  radius: RIBBON_RADIUS,
  addSegment(segment) {
    if (segment.stretch === 'helix') return addTube(segment, MEETING_RADIUS);
    // A ribbon meets a helix at a loop's breadth, and ends there.
    const { neighbours, isJoined } = segment;
    addRibbon({
      ...segment,
      neighbours: neighbours.map((neighbour) => (neighbour === 'helix' ? 'loop' : neighbour)),
      isJoined: isJoined.map((joins, end) => joins && neighbours[end] !== 'helix'),
    });
  },
});
