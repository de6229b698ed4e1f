/** Shows figures where there is no Python: in a saved page, and in an exported notebook. */
import { addDiagramScript, defineElements } from './script.js';
import type { Model } from './state.js';
import { showFigure } from './view.js';

/** A widget's state in a saved notebook. */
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
 * If a notebook has the state of its widgets, nbconvert has scripts from a CDN draw them. Replacing each figure's
 * placeholder keeps those scripts off it, and lets the figure show without a network.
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
// A live notebook also runs this module when it opens. An old output must not define the elements there, since the
// installed package may be newer.
if (figures.length || document.querySelector('.protein-shader-page, .protein-shader-output')) {
  const second = document.querySelector('.protein-shader-diagram-script');
  if (second) addDiagramScript(async () => bytesOf(second.textContent));
  await defineElements(async () => bytesOf(document.querySelector('.protein-shader-script')!.textContent));
  for (const [model, place] of figures) showFigure(model, place);
}
