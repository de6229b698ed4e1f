/** The shader's part of a close-up. It is fetched with the rest of that feature. */
import { FATES } from '../scene/close-up/anchors.js';
import { CUTAWAY } from '../scene/close-up/cutaway.js';
import source from './shaders/cutaway.glsl';

export const shader = { constants: { ...CUTAWAY, ...FATES }, source };
