/** What a page asks to have shown, as plain data. It is made from the tags, and a `Viewer` draws it. */
import type { SUBJECT_ATTRIBUTES } from './attributes.js';
import { PICTURE_ATTRIBUTES } from './attributes.js';
import type { Id, LayerEntry, MarkEntry, StepEntry, StructureEntry } from './entries.js';
import type { Control } from './keywords.js';
import type { Look } from './look.js';
import type { Mark } from './tags.js';
import { fallbacksOf, type Settings } from './values.js';

/** The settings that change the picture but not the scene. */
export type ViewSettings = Settings<typeof PICTURE_ATTRIBUTES>;

export interface Description extends Settings<typeof SUBJECT_ATTRIBUTES> {
  structures: StructureEntry[];
  layers: LayerEntry[];
  marks: Mark[];
  steps: StepEntry[];
  /** The step on show, counted from 1, or 0 if there are none. It is the nearest step to `askedStep`. */
  step: number;
  askedStep: number;
  /** What marks are drawn with. */
  look: Pick<Look, 'shading' | 'halftone'>;
  /** What a reader can do, with spaces between the words. */
  controls: string;
  /** Changes whenever a CSS colour such as `currentColor` has changed. */
  theme?: number;
  view: ViewSettings;
}

export const allows = ({ controls }: Description, control: Control): boolean => controls.includes(control);

export const stepIdOf = ({ steps, step }: Description): Id | undefined => steps[step - 1]?.id;

/** The step on show and its stored view, or 0 outside a tour, where `camera` does not affect the scene. */
export const stopOf = (description: Description) =>
  description.step && [stepIdOf(description), description.view.camera];

/** Whether anything lies over the picture, and so has to be laid out. */
export const hasOverlay = (description: Description): boolean =>
  allows(description, 'toolbar') || allows(description, 'player') || description.marks.some(({ writes }) => writes);

export const looksOf = ({ structures, layers }: Description): Partial<Look>[] =>
  [...structures, ...layers].map(({ look }) => look);

export const hasDomains = (description: Description): boolean =>
  [...looksOf(description), ...description.marks].some(
    ({ color, carbonColor }: Pick<Look, 'color' | 'carbonColor'> & Partial<MarkEntry>) =>
      color === 'domain' || carbonColor === 'domain',
  );

/** The description with its first models on show and nothing playing, and without what a scene does not depend on. */
export const withoutModels = (description: Description): Description => ({
  ...description,
  structures: description.structures.map(({ options, ...entry }) => ({
    ...entry,
    play: 0,
    options: { ...options, model: options?.model === 'all' ? 'all' : 1 },
  })),
  controls: '',
  view: fallbacksOf(PICTURE_ATTRIBUTES),
});
