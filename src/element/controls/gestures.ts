import { claim, claimDrags, claimKeys } from './claim.js';
import type { ControlHost } from './host.js';

/** Radians for a drag across the box's shorter side. */
const TURN = 1.15 * Math.PI;
/** What one press of a key does: radians, shares of the box, and a zoom factor. */
const KEY_TURN = Math.PI / 18;
const KEY_PAN = 0.05;
const KEY_ZOOM = 1.2;
/** The logarithm of the zoom for each pixel of the wheel, and the most pixels that one event counts for. */
const WHEEL_ZOOM = 0.002;
const PINCH_ZOOM = 0.01;
const MAX_WHEEL = 120;
const LINE_PIXELS = 30;
/** A pointer that moves less than this many pixels clicks. */
const CLICK_SLOP = 4;
/** Motion has ended after this long without input, and the hint shows for this long, in milliseconds. */
export const REST_MS = 160;
const HINT_MS = 1400;

const ARROWS: Record<string, [right: number, up: number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** Turns the mouse, touches and keys on the canvas into moves of the camera. */
export class Gestures {
  /** Whether the last press moved too far to be a click. */
  hasDragged = false;
  showsHint = false;

  readonly #pointers = new Map<number, [x: number, y: number]>();
  /** Whether the press, or the one that has just ended, moved the camera. */
  #isUsed = false;
  /** After a click the wheel is ours, until the pointer or the focus leaves. */
  #ownsWheel = false;
  #restTimer?: ReturnType<typeof setTimeout>;
  #hintTimer?: ReturnType<typeof setTimeout>;

  constructor(private readonly host: ControlHost) {}

  get #isDragging(): boolean {
    return this.#pointers.size > 0;
  }

  listen(canvas: HTMLCanvasElement): void {
    const { host } = this;
    const on = canvas.addEventListener.bind(canvas) as HTMLCanvasElement['addEventListener'];
    const active = { passive: false };
    on('pointerdown', (event) => {
      if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
      if (event.isPrimary) this.#pointers.clear();
      if (!this.#isDragging) this.hasDragged = this.#isUsed = false;
      this.#pointers.set(event.pointerId, [event.clientX, event.clientY]);
      this.#ownsWheel = true;
      this.#report(false);
    });
    on('pointermove', (event) => {
      // Measured on screen, as the pointer is, since the page may scale the box.
      const { width, height } = canvas.getBoundingClientRect();
      if (this.#isDragging) this.#drag(event, Math.min(width, height));
      else this.#isUsed = false;
    });
    for (const type of ['pointerup', 'pointercancel', 'lostpointercapture'] as const) {
      on(type, ({ pointerId }) => this.#pointers.delete(pointerId) && !this.#isDragging && this.#rest());
    }
    for (const type of ['pointerleave', 'blur']) on(type, () => (this.#ownsWheel = false));
    on('contextmenu', (event) => host.allows('pan') && event.preventDefault());
    on('wheel', (event) => this.#wheel(event), active);
    // `touch-action` lets one finger scroll the page; two are a pinch, whichever way they move.
    on(
      'touchmove',
      (event) => event.touches.length > 1 && event.cancelable && this.#takesPinch && claim(event),
      active,
    );
    claimDrags(canvas, () => this.#isUsed);
    claimKeys(canvas, (event) => !(event.ctrlKey || event.metaKey || event.altKey) && this.#key(event));
  }

  get #takesPinch(): boolean {
    return this.host.allows('zoom') || this.host.allows('pan');
  }

  get #movesCamera(): boolean {
    return this.host.allows('rotate') || this.#takesPinch;
  }

  #drag({ pointerId, clientX: x, clientY: y, buttons, shiftKey, pointerType }: PointerEvent, side: number): void {
    const { host } = this;
    const { camera } = host.viewer;
    const last = this.#pointers.get(pointerId);
    if (!last) return;
    const [right, up] = [(x - last[0]) / side, (last[1] - y) / side];
    // The browser takes a finger that starts vertically for scrolling, but only after its first move.
    const scrolls = pointerType === 'touch' && this.#pointers.size < 2 && Math.abs(up) > Math.abs(right);
    this.hasDragged ||= !scrolls && side * Math.hypot(right, up) > CLICK_SLOP;
    if (!this.hasDragged) return;
    this.#pointers.set(pointerId, [x, y]);
    this.#move();
    const other = [...this.#pointers].find(([id]) => id !== pointerId)?.[1];
    if (other) {
      const [before, after] = [last, [x, y]].map((point) => [point[0] - other[0], other[1] - point[1]]);
      const factor = Math.hypot(...after) / Math.hypot(...before);
      if (host.allows('zoom') && factor > 0 && factor < Infinity) camera.zoom(factor);
      if (host.allows('pan')) camera.pan(right / 2, up / 2);
      if (host.allows('rotate')) camera.turn(0, 0, Math.atan2(after[1], after[0]) - Math.atan2(before[1], before[0]));
      this.#isUsed ||= this.#movesCamera;
      if (this.#movesCamera) camera.noteReader();
    } else if (this.#nudge(shiftKey || buttons > 1, right, up, 1, TURN)) this.#isUsed = true;
  }

  #nudge(pans: boolean, right: number, up: number, pan: number, turn: number): boolean {
    const { host } = this;
    const { camera } = host.viewer;
    const isAllowed = host.allows(pans ? 'pan' : 'rotate');
    if (isAllowed && pans) camera.pan(pan * right, pan * up);
    else if (isAllowed) camera.turn(turn * right, -turn * up);
    if (isAllowed) camera.noteReader();
    return isAllowed;
  }

  #wheel(event: WheelEvent): void {
    const { host } = this;
    const { camera } = host.viewer;
    if (!host.allows('zoom') || !host.viewer.hasPicture) return;
    const isOurs = this.#ownsWheel || event.ctrlKey || event.metaKey;
    this.#hint(!isOurs);
    if (!isOurs) return;
    claim(event);
    const pixels = event.deltaY * (event.deltaMode ? LINE_PIXELS : 1);
    // A pinch on a trackpad comes as small steps of the wheel with Ctrl held.
    const rate = event.ctrlKey && Math.abs(pixels) < LINE_PIXELS ? PINCH_ZOOM : WHEEL_ZOOM;
    this.#move();
    camera.zoom(Math.exp(-rate * Math.sign(pixels) * Math.min(Math.abs(pixels), MAX_WHEEL)));
    camera.noteReader();
  }

  /** Gives whether the key did something. */
  #key({ key, shiftKey }: KeyboardEvent): boolean {
    const { host } = this;
    const { camera } = host.viewer;
    const arrow = ARROWS[key];
    const zoom = /[+=]/.test(key) ? KEY_ZOOM : /[-_]/.test(key) ? 1 / KEY_ZOOM : 0;
    if (arrow) return this.#nudge(shiftKey, ...arrow, KEY_PAN, KEY_TURN);
    if (zoom && host.allows('zoom')) {
      camera.zoom(zoom);
      camera.noteReader();
    } else if (key === 'Home' && this.#movesCamera) host.viewer.resetView(true);
    else return false;
    return true;
  }

  #move(): void {
    this.#report(true);
    clearTimeout(this.#restTimer);
    this.#restTimer = setTimeout(() => this.#rest(), REST_MS);
  }

  #rest(): void {
    clearTimeout(this.#restTimer);
    this.#report(false);
  }

  #report(isMoving: boolean): void {
    this.host.viewer.setGesture({ isDragging: this.#isDragging, isMoving });
  }

  #hint(shows: boolean): void {
    clearTimeout(this.#hintTimer);
    if (shows) this.#hintTimer = setTimeout(() => this.#hint(false), HINT_MS);
    this.showsHint = shows;
    this.host.requestUpdate();
  }
}
