import type { LoadOptions } from '../../description/entries.js';

/** A viewer, as far as a drop needs it. */
export interface DropTarget extends HTMLElement {
  trajectory: unknown;
  confidence: unknown;
  load(file: File, options: LoadOptions): Promise<unknown>;
}

/** Opens a file that is dropped on a viewer, while that is allowed. */
export function acceptDrops(viewer: DropTarget, isAllowed: () => boolean): void {
  for (const type of ['dragover', 'drop'] as const) {
    viewer.addEventListener(type, (event) => {
      if (!isAllowed() || !event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      const [file] = event.dataTransfer.files;
      if (!file || type !== 'drop') return;
      // The attributes were meant for another file.
      viewer.trajectory = viewer.confidence = undefined;
      void viewer.load(file, { format: undefined, model: 1, assembly: undefined });
    });
  }
}
