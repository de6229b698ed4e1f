/** One view of a figure: elements that follow a widget's model. */
import { filesIn, updateFigures } from './elements.js';
import { FileUrls } from './file-urls.js';
import { Messages } from './messages.js';
import { Reporter } from './reporter.js';
import type { Model } from './state.js';

/** The custom elements must be defined first. Gives a function that removes the view. */
export function showFigure(model: Model, parent: Element, warning?: string): () => void {
  const root = Object.assign(document.createElement('div'), { className: 'protein-shader-figure' });
  // JupyterLab would take the arrow keys, and open its menu at a drag with the right button.
  Object.assign(root.dataset, { lmSuppressShortcuts: 'true', jpSuppressContextMenu: 'true' });
  const urls = new FileUrls(model);
  const messages = new Messages(root, model);
  const reporter = new Reporter(root, model);

  function update(): void {
    const tree = model.get('_tree');
    root.style.cssText = tree.boxStyle;
    updateFigures(root, [tree], urls, (element, attribute) => {
      messages.forget(element, attribute);
      reporter.noteAssignment(element, attribute);
    });
    urls.keepOnly(filesIn(tree));
    messages.show();
  }
  // marimo reports each trait as soon as that trait is set, so a change's files may not have arrived yet.
  const updateSoon = () => queueMicrotask(update);

  update();
  reporter.restore();
  if (warning) messages.warn(warning);
  parent.append(root, messages.list);
  model.on('change:_tree', updateSoon);
  return () => {
    model.off('change:_tree', updateSoon);
    reporter.stop();
    root.remove();
    messages.list.remove();
    urls.keepOnly([]);
  };
}
