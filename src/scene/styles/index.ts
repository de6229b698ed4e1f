import type { VisualStyle } from '../look.js';
import { cartoon } from './cartoon.js';
import { frenetFrames } from './frenet-frames.js';
import { ribbonsAndTubes } from './ribbons-and-tubes.js';
import { ribbons } from './ribbons.js';
import { spaceFilling } from './space-filling.js';
import { ballsAndSticks, sticks } from './sticks.js';
import type { Style } from './style.js';
import { surface } from './surface.js';
import { tubes } from './tubes.js';

export const STYLES: Record<VisualStyle, Style> = {
  cartoon,
  ribbons,
  tubes,
  'ribbons-and-tubes': ribbonsAndTubes,
  'frenet-frames': frenetFrames,
  'space-filling': spaceFilling,
  'balls-and-sticks': ballsAndSticks,
  sticks,
  surface,
};
