/** The module that anywidget loads for each figure. The elements' script is not part of it, and is sent only once. */
import { addDiagramScript, defineElements } from './script.js';
import type { Model } from './state.js';
import { showFigure } from './view.js';

interface LiveModel extends Model {
  send(message: string): void;
  widget_manager: { get_model(id: string): Promise<{ get(name: 'script'): DataView<ArrayBuffer> }> };
}

/** The message that asks Python for each script. */
const REQUESTS = { _script: 'send-script', _diagram_script: 'send-diagram-script' };

async function scriptOf(model: LiveModel, trait: keyof typeof REQUESTS): Promise<DataView<ArrayBuffer>> {
  const script = model.get(trait);
  if (typeof script !== 'string') return script;
  try {
    return (await model.widget_manager.get_model(script)).get('script');
  } catch {
    // The host has lost the model that holds the script, or lets no widget see another.
    await new Promise<void>((resolve) => {
      model.on(`change:${trait}`, resolve);
      model.send(REQUESTS[trait]);
    });
    return scriptOf(model, trait);
  }
}

export default {
  async render({ model, el }: { model: LiveModel; el: HTMLElement }): Promise<() => void> {
    const addSecond = () => model.get('_diagram_script') && addDiagramScript(() => scriptOf(model, '_diagram_script'));
    addSecond();
    model.on('change:_diagram_script', addSecond);
    return showFigure(model, el, await defineElements(() => scriptOf(model, '_script')));
  },
};
