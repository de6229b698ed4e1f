export { StructureError } from '../structure/error.js';
