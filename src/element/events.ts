import { StructureError, type StructureErrorCode } from '../base/error.js';
import type { Stats } from '../scene/detail/stats.js';
import type { ShownAtom } from '../scene/members/member.js';
import type { Structure } from '../structure/structure.js';

/** The `detail` of each event. */
export interface ProteinShaderEventDetails {
  /** In bytes. `total` is 0 if it is not known. */
  progress: { loaded: number; total: number };
  /** The `load` of a table or a map has no structure. */
  load: { structure: Structure };
  /** `code` is that of a `StructureError`; it is absent for any other error, such as missing WebGL. */
  error: { error: Error; message: string; code?: StructureErrorCode };
  /** `attribute` and `value` are absent for a warning about the file. */
  warning: { message: string; attribute?: string; value?: string };
  /** Counted from 1. */
  'model-change': { model: number };
  /** Counted from 1. */
  'step-change': { step: number };
  'camera-change': { camera: string };
  'lod-change': Stats;
  /** `null` when the pointer leaves the last atom. */
  'atom-hover': { atom: ShownAtom | null };
  'atom-click': { atom: ShownAtom };
  /** In ångströms for two atoms, and in degrees for three or four. */
  measure: { atoms: ShownAtom[]; value: number };
  /** Of `<protein-sequence>`, `<protein-pae>` and `<protein-diagram>`. It is `none` once cleared. */
  'selection-change': { selection: string };
}

export type ProteinShaderEventMap = Omit<HTMLElementEventMap, keyof ProteinShaderEventDetails> & {
  [Type in keyof ProteinShaderEventDetails]: CustomEvent<ProteinShaderEventDetails[Type]>;
};

/** Like an image's, these stay on their element; an `error` that bubbled would reach `window.onerror`. */
const NON_BUBBLING = new Set<keyof ProteinShaderEventDetails>(['progress', 'load', 'error', 'model-change']);

export function emit<Type extends keyof ProteinShaderEventDetails>(
  target: EventTarget,
  type: Type,
  detail: ProteinShaderEventDetails[Type],
): void {
  const bubbles = !NON_BUBBLING.has(type);
  target.dispatchEvent(new CustomEvent(type, { detail, bubbles, composed: bubbles }));
}

export function emitError(target: EventTarget, error: Error): void {
  emit(target, 'error', {
    error,
    message: error.message,
    code: error instanceof StructureError ? error.code : undefined,
  });
}
