/** ProteinShader's own styles. They are fetched together, on first use. */

export { frenetFrames } from './frenet-frames.js';
export { ribbonsAndTubes } from './ribbons-and-tubes.js';
export { ribbons } from './ribbons.js';
export { tubes } from './tubes.js';
