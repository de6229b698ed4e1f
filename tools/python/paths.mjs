import { join } from 'node:path';

const ROOT = join(import.meta.dirname, '../..');

export const PACKAGE = join(ROOT, 'python/protein_shader');
export const ENVIRONMENT = join(ROOT, 'node_modules/.cache/python');
