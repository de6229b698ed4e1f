import { html, nothing } from 'lit';
import { PLAY_RATE } from '../../description/attributes.js';
import type { Configurable } from '../configurable.js';
import { scoreTexts } from '../../layout/plot/score-texts.js';

/** A tag that shows a structure. */
type Playable = Configurable & { model: number | 'all'; play: number };

const ICONS = { play: 'M5 3.2v9.6L12.5 8z', pause: 'M4.5 3.5h1.6v9H4.5zM9.9 3.5h1.6v9H9.9z' };
/** Each with its length in picoseconds. */
const TIME_UNITS = [
  { unit: 'µs', length: 1e6 },
  { unit: 'ns', length: 1e3 },
  { unit: 'ps', length: 1 },
];
/** The keys that work the slider or the button, and so should not also turn a slide. */
const PLAYER_KEYS = /^(Arrow|Page|Home|End|Enter| )/;
/** A press on the slider should not also swipe a carousel. */
const KEEP_PRESS = { handleEvent: (event: Event) => event.stopPropagation(), passive: true };

/** The rate at which each tag played before it was paused. */
const rates = new WeakMap<Playable, number>();

const modelCountOf = (tag: Playable) => tag.file?.content?.structures[0]?.modelCount ?? 0;

function timeText(picoseconds: number): string {
  const { unit, length } = TIME_UNITS.find(({ length }) => Math.abs(picoseconds) >= length) ?? TIME_UNITS.at(-1)!;
  return `${+(picoseconds / length).toPrecision(5)} ${unit}`;
}

function setPlaying(tag: Playable, isPlaying: boolean): void {
  if (tag.play) rates.set(tag, tag.play);
  tag.play = isPlaying ? (rates.get(tag) ?? PLAY_RATE) : 0;
}

/** The bar of `controls="player"`. Of the tags with several models, it works the first that has `play`, or else the first. */
export function player(tags: HTMLElement[], step?: Configurable): unknown {
  const playable = (tags as Playable[]).filter(
    (tag) =>
      modelCountOf(tag) > 1 && tag.model !== 'all' && !tag.hidden && [null, step].includes(tag.closest('protein-step')),
  );
  const tag = playable.find(({ values }) => values.play !== undefined) ?? playable[0];
  if (!tag) return nothing;

  const { model, time, structures } = tag.file!.content!;
  const count = modelCountOf(tag);
  const noun = tag.file!.options.trajectory ? 'Frame' : 'Model';
  const when = time === undefined ? '' : timeText(time);
  const scores = scoreTexts(structures[0].properties).join(' · ');
  // What the step on show sets takes the place of the viewer's, so that is what has to change.
  const ownerOf = (name: string) => (tag === tags[0] && step?.values[name] !== undefined ? (step as Playable) : tag);
  const playing = ownerOf('play');
  const action = playing.play ? 'Pause' : 'Play';
  const toggle = () => setPlaying(playing, !playing.play);
  function seek({ target }: Event): void {
    if (playing.play) setPlaying(playing, false);
    tag.model = ownerOf('model').model = (target as HTMLInputElement).valueAsNumber;
  }
  function onKey(event: KeyboardEvent): void {
    if (PLAYER_KEYS.test(event.key)) event.stopPropagation();
    if (event.type !== 'keydown' || event.key !== ' ' || !(event.target as Element).matches('input')) return;
    event.preventDefault();
    toggle();
  }

  // Figure spaces keep the slider's length as the number grows.
  const number = `${model}`.padStart(`${count}`.length, '\u2007');
  return html`<div part="player" role="group" aria-label="Player" @keydown=${onKey} @keyup=${onKey}>
    <button title=${action} aria-label=${action} @click=${toggle}>
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d=${playing.play ? ICONS.pause : ICONS.play} fill="currentColor" />
      </svg>
    </button>
    <input
      type="range"
      min="1"
      max=${count}
      .value=${`${ownerOf('model') === tag ? tag.model : model}`}
      aria-label=${noun}
      aria-valuetext=${`${model} of ${count}${[when, scores].map((text) => text && `, ${text}`).join('')}`}
      @input=${seek}
      @pointerdown=${KEEP_PRESS}
      @pointermove=${KEEP_PRESS}
      @pointerup=${KEEP_PRESS}
      @mousedown=${KEEP_PRESS}
      @touchstart=${KEEP_PRESS}
      @touchmove=${KEEP_PRESS}
      @touchend=${KEEP_PRESS}
    />
    <div>${number} / ${count}</div>
    ${scores ? html`<div>${scores}</div>` : nothing} ${when ? html`<div class="time">${when}</div>` : nothing}
  </div>`;
}
