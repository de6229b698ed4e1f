/** Reads what a sheet is laid out from: its tags, their scenes, and the page's styles. */
import { SHEET_ATTRIBUTES } from '../../description/attributes.js';
import type { Corner } from '../../description/keywords.js';
import { insetParent, letterAt, SECOND_LEGEND } from '../../description/panels.js';
import { settingsOf, type Values, type Warning } from '../../description/values.js';
import {
  isSquarePanel,
  type Panel,
  type SheetLegend,
  type SheetPlan,
  type TextStyle,
} from '../../layout/sheet/panel.js';
import { planOf } from '../../layout/sheet/plan.js';
import { CLEAR, usualLegendStyle } from '../../layout/usual-styles.js';
import { themeFor, type Theme } from '../../scene/camera/view.js';
import type { Scene } from '../../scene/scene.js';
import type { Configurable } from '../configurable.js';
import { themeOf } from '../css-color.js';
import { readLegendStyle } from '../overlay/legend.js';
import { isStyled, measureText, readStyle } from '../overlay/read-style.js';
import { ProteinShaderElement } from '../protein-shader.js';
import type { Captions } from './captions.js';
import { viewerOf } from './followed-viewers.js';
import { legendsIn, type PanelsElement } from './tags.js';

/** What a sheet knows of its viewers. */
interface Known {
  sceneOf(viewer: ProteinShaderElement): Scene | undefined;
  captions: Captions;
}
type Warn = (tag: Configurable, warning: Warning) => void;

/** The attributes that any panel can have. */
interface PanelValues {
  caption?: string;
  span?: number;
  insetOf?: string;
}

export const settingsIn = ({ values }: PanelsElement) =>
  settingsOf(SHEET_ATTRIBUTES, values as Values<typeof SHEET_ATTRIBUTES>);

export function themeIn(element: PanelsElement): Theme {
  const sheet = element.shadowRoot!.querySelector<HTMLElement>('.sheet')!;
  return isStyled(sheet) ? themeOf(sheet) : themeFor();
}

/** A scene is not built again for a change to the view alone, so this gives it the view's present settings. */
function withPresentView(scene: Scene | undefined, { viewer }: ProteinShaderElement): Scene | undefined {
  if (!scene?.drawings.length) return undefined;
  return { ...scene, description: { ...scene.description, view: viewer.tags.describe({}).view } };
}

function panelOf(
  tags: Configurable[],
  index: number,
  letter: string,
  { sceneOf, captions }: Known,
  warn: (warning: Warning) => void,
): Panel {
  const tag = tags[index];
  const { caption = '', span = 1, insetOf } = tag.values as PanelValues;
  const titled = {
    letter,
    span,
    caption: captions.textOf(caption, viewerOf(tag, tags), warn),
  };
  if (!(tag instanceof ProteinShaderElement)) {
    const { offsetHeight: height } = tag;
    return { ...titled, kind: 'flat', isSquare: isSquarePanel(tag.localName), content: () => ({ height, items: [] }) };
  }
  const { page, tags: viewerTags } = tag.viewer;
  const surroundings = viewerTags.surroundings();
  const { background = CLEAR } = isStyled(tag) ? readStyle(tag) : {};
  const ids = tags.map((other) => (other instanceof ProteinShaderElement ? other.id : undefined));
  return {
    ...titled,
    kind: 'viewer',
    scene: withPresentView(sceneOf(tag), tag),
    theme: page.theme(),
    surroundings: surroundings && { ...surroundings, controls: [] },
    background: background < CLEAR ? background : undefined,
    insetOf: insetParent(insetOf, index, ids, warn),
  };
}

function legendOf(element: PanelsElement, theme: Theme, warn: Warn): SheetLegend | undefined {
  const [tag, ...others] = legendsIn(element);
  for (const other of others) warn(other, SECOND_LEGEND);
  if (!tag) return undefined;
  const style = isStyled(tag) ? readLegendStyle(tag, { x: 0, y: 0 }) : usualLegendStyle(theme);
  return { id: tag.entryId, style, position: tag.values.position as Corner | undefined };
}

/** `tags` are the panels on show. A plot or a strip has the height that it has on the page, and no items. */
export function readPlan(
  element: PanelsElement,
  tags: Configurable[],
  known: Known,
  warn: Warn,
): Omit<SheetPlan, 'width'> {
  const settings = settingsIn(element);
  const theme = themeIn(element);
  const { font } = isStyled(element) ? readStyle(element) : usualLegendStyle(theme).legend;
  const style: TextStyle = { font, ink: theme.ink, measureText };
  const panels = tags.map((tag, index) =>
    panelOf(tags, index, letterAt(index, settings.letters), known, (warning) => warn(tag, warning)),
  );
  return planOf({ ...style, panels, legend: legendOf(element, theme, warn) }, settings, (warning, index) =>
    warn(tags[index], warning),
  );
}
