import type { ProteinShaderElement } from '../protein-shader.js';

/** Opens a file that is dropped on the box, if `controls` allows it. */
export function acceptDrops(host: ProteinShaderElement): void {
  for (const type of ['dragover', 'drop'] as const) {
    host.addEventListener(type, (event) => {
      if (!host.allows('drop') || !event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      const [file] = event.dataTransfer.files;
      // The attributes were meant for another file. A failure is shown in the box.
      if (file && type === 'drop') void host.load(file, { format: undefined, model: 1, assembly: undefined });
    });
  }
}
