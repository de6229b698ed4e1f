/** Brings figures to life where there is no Python: in a saved page, and in an exported notebook. */
import { defineElements } from './script.js';
import type { Model } from './state.js';
import { showFigure } from './view.js';

/** A widget as Jupyter saves it. */
interface SavedWidget {
  state: Record<string, unknown>;
  buffers?: { path: string[]; data: string }[];
}

const bytesOf = (base64: string) => Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
const widgetScripts = (what: string) => [
  ...document.querySelectorAll(`script[type="application/vnd.jupyter.widget-${what}+json"]`),
];
const ignore = () => {};

function modelOf({ state, buffers = [] }: SavedWidget): Model {
  const values = { ...state, ...Object.fromEntries(buffers.map(({ path, data }) => [path[0], bytesOf(data)])) };
  return {
    get: (name) => values[name] as never,
    set: (name, value) => void (values[name] = value),
    save_changes: ignore,
    on: ignore,
    off: ignore,
  };
}

/**
 * If a notebook has the state of its widgets, nbconvert leaves them to scripts from a CDN. This takes the figures
 * from those scripts, so that they show without a network.
 */
function takeSavedFigures(): [Model, Element][] {
  const saved: Record<string, SavedWidget | undefined> = Object.assign(
    {},
    ...widgetScripts('state').map((script) => JSON.parse(script.textContent).state),
  );
  return widgetScripts('view').flatMap((script) => {
    const widget = saved[JSON.parse(script.textContent).model_id];
    if (!widget || !('_tree' in widget.state && '_reports' in widget.state)) return [];
    const place = document.createElement('div');
    script.replaceWith(place);
    return [[modelOf(widget), place]];
  });
}

const figures = takeSavedFigures();
// A live notebook runs this too, as it opens. An old output must not define the elements for a newer package.
if (figures.length || document.querySelector('.protein-shader-page, .protein-shader-output')) {
  await defineElements(async () => bytesOf(document.querySelector('.protein-shader-script')!.textContent));
  for (const [model, place] of figures) showFigure(model, place);
}
