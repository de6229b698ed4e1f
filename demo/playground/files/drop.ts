import { openFiles } from './open.js';
import { changed, status } from '../status.js';

/** Takes the files that are dropped anywhere on the page. */
export function acceptDrops(): void {
  function take(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    // With `controls="drop"` the viewer would open a file a second time.
    event.stopPropagation();
    const isDraggedOver = event.type === 'dragover';
    if (isDraggedOver !== status.isDraggedOver) changed({ isDraggedOver });
    if (event.type === 'drop') openFiles([...event.dataTransfer.files]);
  }
  addEventListener('dragover', take, { capture: true });
  addEventListener('drop', take, { capture: true });
  addEventListener('dragleave', ({ relatedTarget }) => relatedTarget || changed({ isDraggedOver: false }));
}
