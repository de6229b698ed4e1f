import { html, nothing, render } from 'lit';
import { isSame } from '../../base/same.js';
import { inSlices } from '../../base/work.js';
import type { ChildTag } from '../../description/describe.js';
import { warningOn } from '../../description/values.js';
import { errorImage, errorStops, type PlotChoice } from '../../export/error-plot.js';
import type { Bitmap } from '../../layout/flat.js';
import { frameOf, type PlotFrame, type PlotStyle } from '../../layout/plot/frame.js';
import { candidatesIn, findPrediction, lackOf, type Prediction } from '../../layout/plot/prediction.js';
import { usualLegendStyle } from '../../layout/usual-styles.js';
import { themeFor } from '../../scene/camera/view.js';
import type { Color } from '../../scene/colors/color.js';
import { areSeveral, type SceneMember } from '../../scene/members/member.js';
import type { Configurable } from '../configurable.js';
import { parseColor } from '../css-color.js';
import { emit } from '../events.js';
import { drawPicture, pictureBlob } from '../flat-picture.js';
import type { Followed } from '../followed.js';
import { isStyled, measureText, readStyle } from '../overlay/read-style.js';
import { listenToPlot, type TokenPair } from './input.js';
import type { PlotOptions } from './options.js';
import { styles } from './styles.js';
import {
  atomsOf,
  meanError,
  selectionOfTokens,
  rangeName,
  tokenName,
  type PlotArea,
  type TokenRange,
} from './subject.js';

/** The colours of the rows and of the columns of a chosen rectangle. No band of pLDDT is like either. */
const ROW_COLOR = '#d6219b';
const COLUMN_COLOR = '#56b81e';
/** The width of a plot that is not laid out, in CSS pixels. */
const USUAL_WIDTH = 420;
const KEYS = 'Arrow keys move across it, with Shift they choose a rectangle, and Escape clears that.';

const percent = (share: number) => `${100 * share}%`;

/** Fills an element with the predicted aligned errors of a viewer's structure, and keeps the two in step. */
export class ErrorPlot {
  #followed?: Followed;
  /** The inputs of the last search for a prediction, and that search. */
  #searchKey: unknown[] = [];
  #loading?: Promise<void>;
  #prediction?: Prediction;
  #stops: Color[] = [];
  #image?: Bitmap;
  #message = '';
  #frame?: PlotFrame;
  #drawn?: unknown[];
  #pointed?: TokenPair;
  #chosen?: { area: PlotArea; mean: number };
  #layers: ChildTag[] = [];

  constructor(private readonly element: Configurable & PlotChoice) {
    element.addStyles(styles);
    this.#render();
    listenToPlot(element.shadowRoot!.querySelector('[tabindex]')!, {
      size: () => this.#prediction?.confidence.size ?? 0,
      point: (pair) => this.#point(pair),
      choose: (area, isFinal) => this.#choose(area, isFinal),
    });
    // Drawing changes the height, which inside an observer's callback would give a ResizeObserver loop error.
    new ResizeObserver(() => requestAnimationFrame(() => this.#render())).observe(element);
  }

  async follow(followed: Followed | undefined): Promise<void> {
    if (followed !== this.#followed) this.#clear();
    this.#followed = followed;
    const { structure: name, palette } = this.element;
    const { members: allMembers = [], description } = followed?.viewer.scene ?? {};
    const members = candidatesIn(allMembers, name);
    const searchKey = [name, palette, ...members.map(({ structure }) => structure)];
    if (!isSame(searchKey, this.#searchKey) || searchKey.length !== this.#searchKey.length) {
      const names = description?.structures.map((entry) => entry.name) ?? [];
      if (name && allMembers.length && !names.includes(name))
        this.element.warn(warningOn('structure', name, `it must be one of ${names.join(', ')}.`));
      this.#searchKey = searchKey;
      this.#loading = this.#load(members, searchKey);
    }
    await this.#loading;
    const prediction = this.#prediction;
    // Each new scene has new members.
    if (prediction)
      prediction.member =
        members.find(({ structure }) => structure === prediction.member.structure) ?? prediction.member;
    if (this.#pointed) this.#point(this.#pointed);
    this.#render();
  }

  layersFor(followed: Followed): ChildTag[] {
    return followed === this.#followed ? this.#layers : [];
  }

  async toBlob(options: PlotOptions): Promise<Blob> {
    await this.#followed?.rendered();
    await this.follow(this.#followed);
    if (!this.#prediction || !this.#image) throw new Error(this.#message || 'There is no plot to export.');
    const frame = frameOf(this.#prediction, this.#image, this.#style, this.#width, this.#prediction.scores);
    return pictureBlob(frame, 'Predicted aligned error', options);
  }

  get #width(): number {
    return this.element.shadowRoot!.querySelector('[part=plot]')!.clientWidth || USUAL_WIDTH;
  }

  get #style(): PlotStyle {
    const { element } = this;
    const { font, color } = isStyled(element) ? readStyle(element) : usualLegendStyle(themeFor()).legend;
    return { font, ink: color, stops: this.#stops, measureText };
  }

  async #load(members: SceneMember[], searchKey: unknown[]): Promise<void> {
    const stops = errorStops(this.element.palette, { parseColor, warn: (warning) => this.element.warn(warning) });
    const found = await findPrediction(members).catch((error: Error) => error);
    const prediction = found instanceof Error ? undefined : found;
    const image = prediction?.confidence.size
      ? await inSlices(errorImage(prediction.confidence.matrix, stops))
      : undefined;
    if (searchKey !== this.#searchKey) return;
    // The chosen rectangle is kept from one model of a job to the next.
    const last = this.#prediction;
    const isSameJob =
      prediction?.member.origin === last?.member.origin && prediction?.confidence.size === last?.confidence.size;
    const area = image && isSameJob ? this.#chosen?.area : undefined;
    if (!area) this.#clear();
    [this.#prediction, this.#image, this.#stops] = [prediction, image, stops];
    if (area) this.#chosen = { area, mean: meanError(prediction!.confidence.matrix, area) };
    this.#message = found instanceof Error ? found.message : image || !members.length ? '' : lackOf(prediction);
  }

  #clear(): void {
    this.#point(undefined);
    this.#choose(undefined, false);
  }

  #point(pair: TokenPair | undefined): void {
    const prediction = this.#prediction;
    if (!pair && !this.#pointed) return;
    this.#pointed = prediction && pair;
    const [[first, end] = [], other] = (this.#pointed ?? []).map((token) => atomsOf(prediction!, [token, token]));
    const { member } = prediction ?? {};
    this.#followed?.viewer.pointer.mark(
      member && other ? { member, part: 0, copy: 0, first: first!, end: end!, other } : undefined,
    );
    this.#render();
  }

  #choose(area: PlotArea | undefined, isFinal: boolean): void {
    const prediction = this.#prediction;
    if (!this.#chosen && !(area && prediction)) return;
    this.#chosen = area && prediction && { area, mean: meanError(prediction.confidence.matrix, area) };
    const ranges = this.#chosen ? [area!.rows, area!.columns] : [];
    const within = (selection: string) => {
      const isAlone = !areSeveral(this.#followed?.viewer.scene?.members ?? []);
      return isAlone ? selection : `structure "${prediction!.member.name}" and (${selection})`;
    };
    this.#layers = ranges.map((range, i) => {
      const [first, end] = atomsOf(prediction!, range);
      const values = {
        select: within(`index ${first + 1}-${end}`),
        color: [ROW_COLOR, COLUMN_COLOR][i],
        label: rangeName(prediction!, range),
      };
      // No tag has an id below 0.
      return { name: 'protein-layer', id: -2 * this.element.entryId - i, values };
    });
    this.#followed?.redescribe();
    this.#render();
    if (!isFinal) return;
    const parts = [...new Set(ranges.flatMap((range) => selectionOfTokens(prediction!, range)))];
    emit(this.element, 'selection-change', { selection: parts.length ? within(parts.join(' or ')) : 'none' });
  }

  #readout(prediction: Prediction): unknown {
    const [chosen, pointed] = [this.#chosen, this.#pointed];
    const name = (token: number) => tokenName(prediction, token);
    if (pointed && !chosen)
      return `${name(pointed[1])}, aligned on ${name(pointed[0])}: ${prediction.confidence.errorAt(...pointed).toFixed(1)} Å`;
    if (!chosen) return nothing;
    const span = (range: TokenRange, color: string) =>
      html`<i .style=${`background: ${color}`}></i>${rangeName(prediction, range)}`;
    return html`${span(chosen.area.columns, COLUMN_COLOR)}, aligned on ${span(chosen.area.rows, ROW_COLOR)}: mean
    ${chosen.mean.toFixed(1)} Å`;
  }

  /** The styles of the square, the rectangle and the cursor. */
  #places(): string[] {
    const { width = 1, height = 1, square: { left = 0, top = 0, side = 0 } = {} } = this.#frame ?? {};
    const size = this.#prediction?.confidence.size ?? 1;
    const { rows = [0, 0], columns = [0, 0] } = this.#chosen?.area ?? {};
    const [row, column] = this.#pointed ?? [0, 0];
    const edges = [rows[0], size - 1 - columns[1], size - 1 - rows[1], columns[0]].map((tokens) =>
      percent(tokens / size),
    );
    return [
      `left: ${percent(left / width)}; top: ${percent(top / height)}; width: ${percent(side / width)}; height: ${percent(side / height)}`,
      `inset: ${edges.join(' ')}; border-color: ${COLUMN_COLOR} ${ROW_COLOR}`,
      `left: ${percent((column + 0.5) / size)}; top: ${percent((row + 0.5) / size)}`,
    ];
  }

  #render(): void {
    const [prediction, image] = [this.#prediction, this.#image];
    const plot = this.element.shadowRoot!.querySelector<HTMLElement>('[part=plot]');
    if (plot) plot.hidden = !image;
    if (plot && prediction && image) this.#draw(plot.querySelector('canvas')!, prediction, image);
    const [square, area, cursor] = this.#places();
    const template = html`
      <div part="plot" hidden>
        <canvas role="img" aria-label="Predicted aligned error"></canvas>
        <div tabindex="0" role="application" aria-label="Errors" aria-description=${KEYS} .style=${square}>
          <div class="area" ?hidden=${!this.#chosen} .style=${area}></div>
          <div class="cursor" ?hidden=${!this.#pointed} .style=${cursor}></div>
        </div>
      </div>
      <div part="scores">${prediction?.scores.map((text) => html`<span>${text}</span> `)}</div>
      <div part="readout" role="status" ?hidden=${!image}>${prediction && this.#readout(prediction)}</div>
      <div part="message" ?hidden=${!this.#message}>${this.#message}</div>
    `;
    render(template, this.element.shadowRoot!);
  }

  #draw(canvas: HTMLCanvasElement, prediction: Prediction, image: Bitmap): void {
    const [style, width] = [this.#style, this.#width];
    const ratio = this.element.ownerDocument.defaultView?.devicePixelRatio ?? 1;
    if (isSame([image, style, width, ratio], this.#drawn)) return;
    this.#drawn = [image, style, width, ratio];
    const frame = (this.#frame = frameOf(prediction, image, style, width));
    Object.assign(canvas, { width: Math.round(ratio * frame.width), height: Math.round(ratio * frame.height) });
    drawPicture(canvas.getContext('2d')!, frame);
  }
}
