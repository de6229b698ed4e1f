import { buildScene } from '../scene/build-scene.js';
import type { Caption, Extent, Scene } from '../scene/drawable.js';
import { DEFAULT_LOOK, DEPTH_CUES, type Look } from '../scene/look.js';
import type { ShapeKind } from '../scene/marker-shapes.js';
import { Memo } from '../scene/memo.js';
import type { Marker, Script } from '../scene/script.js';
import { maskExtent, Selector } from '../scene/selector.js';
import { STYLES } from '../scene/styles/index.js';
import { atOnce, type Work } from '../structure/work.js';
import { LOOK_KINDS } from './attributes.js';
import { ProteinDistanceElement } from './children/protein-distance.js';
import { ProteinLabelElement } from './children/protein-label.js';
import { ProteinLayerElement } from './children/protein-layer.js';
import { ProteinShapeElement } from './children/protein-shape.js';
import { dependsOnPage, parseColor } from './css-color.js';
import type { ProteinShaderElement } from './protein-shader.js';

/** A scene, with what else the element's attributes and children make of it. */
export interface Production {
  script: Script;
  scene: Scene;
  /** The loader's; absent without a structure. */
  subject?: object;
  /** `undefined` for a child that has no place. */
  captions: Map<ProteinLabelElement | ProteinDistanceElement, Caption | undefined>;
  focusOn?: string;
  /** What `focusOn` frames. */
  focus?: Extent;
}

/** Whatever draws a labelled residue may be this far in front of its atoms without hiding it, in ångströms. */
const LABEL_CLEARANCE = 1;

export function selectorOf(host: ProteinShaderElement, memo = new Memo()): Selector {
  return new Selector(host.structure, memo, {
    parseColor: (css) => parseColor(css, host.probe),
    warn: (attribute, value, cause) => host.warn(attribute, value, cause),
  });
}

/** Where a selection is, in all copies; `undefined`, after a warning, if it is nowhere. */
export function* locate(selector: Selector, expression: string, attribute: string): Work<Extent | undefined> {
  const mask = yield* selector.mask(expression, attribute);
  const extent =
    mask && (yield* selector.memo.of(['all copies', mask], () => maskExtent(selector.structure!, mask, true)));
  return extent?.radius ? extent : undefined;
}

/** What the page now makes of a script's colours, where they depend on it. */
export function pageColors({ probe }: ProteinShaderElement, { look, layers, markers }: Script): string {
  const colors = [look, ...layers, ...markers].map(({ color }) => `${color}`).filter(dependsOnPage);
  return colors.map((color) => parseColor(color, probe)).join();
}

/** Reads the element and its children into a scene, and reuses what the memo has. */
export function* produce(host: ProteinShaderElement, memo: Memo): Work<Production> {
  const { select, hide, highlight, occlusion, focusOn } = host.values;
  const { subject } = host.loader;
  const children = [...host.querySelectorAll(':not([hidden])')];
  const each = <Kind>(kind: new () => Kind) => children.filter((child) => child instanceof kind) as Kind[];
  const distances = new Map(each(ProteinDistanceElement).map((element) => [element, element.marker]));
  const own = Object.entries(host.values).filter(([name]) => name in LOOK_KINDS);
  const look: Look = { ...DEFAULT_LOOK, ...Object.fromEntries(own) };
  const script: Script = {
    select,
    hide,
    highlight,
    look,
    layers: each(ProteinLayerElement).map((layer) => ({ ...layer.values })),
    markers: [...each(ProteinShapeElement).map(({ marker }) => marker), ...distances.values()],
    hasOcclusion: (occlusion ?? DEPTH_CUES[look.shading].occlusion) > 0,
    theme: '',
  };
  script.theme = pageColors(host, script);

  const selector = selectorOf(host, memo);
  memo.begin();
  const [scene, lengths] = yield* buildScene(selector, script);
  const captions: Production['captions'] = new Map();
  for (const [element, marker] of distances) {
    captions.set(element, lengths.get(marker));
    element.showLength(lengths.get(marker)?.text);
  }
  for (const label of each(ProteinLabelElement)) {
    const text = label.at ?? label.select;
    if (!text) yield* selector.warnOnce('select', '', 'a label needs select or at.');
    const place = text ? yield* selector.place(text, label.at ? 'at' : 'select') : undefined;
    captions.set(label, place && { text: '', at: place.center, clearance: place.radius + LABEL_CLEARANCE });
  }
  const focus = focusOn ? yield* locate(selector, focusOn, 'focus-on') : undefined;
  memo.end();
  return { script, scene, subject, captions, focusOn, focus };
}

/** Shapes that take the programs that a structure in the element's look probably will. */
export function rehearsal(host: ProteinShaderElement): Scene {
  const isCast = STYLES[host.visualStyle].unit === 'atom';
  const kinds: ShapeKind[] = isCast ? ['sphere'] : ['hemisphere', 'sphere'];
  const markers = kinds.map((kind): Marker => ({ kind, slices: isCast ? 0 : 4, places: [['at', '0 0 0']] }));
  const script = { look: host, layers: [], markers, hasOcclusion: false, theme: '' };
  return atOnce(buildScene(selectorOf(host), script))[0];
}
