/** Lays out all that lies over a picture, as plain data. The page and the exports only draw it. */
import { atOnce, type Work } from '../base/work.js';
import type { Pose } from '../description/pose.js';
import { unitRotation } from '../math/rotation.js';
import { Vec3d } from '../math/vec3d.js';
import type { Room } from '../scene/camera/framing.js';
import { viewOf, type Shot, type Theme } from '../scene/camera/view.js';
import { blend, type Color } from '../scene/colors/color.js';
import type { Scene } from '../scene/scene.js';
import { placeLabels, type Label, type PlacedLabel, type PreferredOffsets } from './labels/place.js';
import { withInset } from './legend/blocks.js';
import { obstaclesOf, placeLegends, type PlacedLegend } from './legend/place.js';
import type { Size } from './plane.js';
import { keptClear } from './room.js';
import { placeScaleBars, scaleBarAt, type ScaleBar, type ScaleBarPlace } from './scale-bar.js';
import type { Surroundings } from './surroundings.js';
import { labelStyleOf } from './usual-styles.js';

export interface Layout {
  box: Size;
  /** The colour of leader lines. */
  ink: Color;
  labels: PlacedLabel[];
  legends: PlacedLegend[];
  scaleBars: ScaleBar[];
}

/**
 * The spacing of the lattice of views that labels are planned for: in a quaternion's numbers, and as a factor on the
 * span.
 */
const TURN_STEP = 0.25;
const ZOOM_STEP = 1.3;
/** A planned view is this many times as large as the box, so that a label near an edge has a plan too. */
const PLAN_MARGIN = 1.4;

/** A label in the colour of what it names is mixed with this share of the ink, so that it reads on the paper. */
const INK_SHARE = 0.42;

/** The nearest of a lattice of poses. */
function latticePose({ pivot, rotation, span, reach }: Pose): Pose {
  const rounded = (length: number) => ZOOM_STEP ** Math.round(Math.log(length) / Math.log(ZOOM_STEP));
  const snapped = (step: number) => (value: number) => step * Math.round(value / step);
  const [x, y, z, w] = rotation.map(snapped(TURN_STEP));
  return {
    pivot: new Vec3d(...[pivot.x, pivot.y, pivot.z].map(snapped(rounded(span) / 3))),
    rotation: unitRotation(x, y, z, w),
    span: rounded(span),
    reach: rounded(reach + span / 2),
  };
}

const offsetsOf = (labels: PlacedLabel[]): PreferredOffsets => new Map(labels.map(({ key, offset }) => [key, offset]));

function labelsOf(
  { description, captions }: Scene,
  theme: Theme,
  { labels, contents, measureText }: Surroundings,
): Label[] {
  return description.marks.flatMap((mark) => {
    const { id } = mark;
    const style = labelStyleOf(mark, theme, labels[id]);
    const counts = new Map<string, number>();
    return ((!style.isHidden && captions.get(id)) || []).map((caption) => {
      const html = caption.isPinned && !caption.text ? contents[id] : undefined;
      const text = html?.text ?? caption.text;
      const size = withInset({ width: measureText(text, style.font), height: style.lineHeight }, style);
      // A length is keyed by its place in the list, since its text changes as atoms move.
      const name = caption.balls || caption.names ? text : '';
      counts.set(name, (counts.get(name) ?? 0) + 1);
      const key = `${id} ${name} ${counts.get(name)}`;
      const color =
        caption.color === undefined || style.color !== theme.ink
          ? style.color
          : blend(caption.color, theme.ink, INK_SHARE);
      return {
        id,
        key,
        caption,
        text,
        style: { ...style, color },
        ...size,
        htmlSize: html?.size,
        isTag: mark.writes === 'tag',
      };
    });
  });
}

/** The layouts of one scene in one box. They depend on the view alone, and not on how it was reached. */
export class Layouter {
  readonly #legends: PlacedLegend[];
  readonly #barPlaces: ScaleBarPlace[];
  readonly #labels: Label[];
  #room?: Room;
  /** The labels' offsets in the most recently used view of the lattice. */
  #plan?: { shot: string; offsets: PreferredOffsets };

  constructor(
    readonly scene: Scene,
    private readonly box: Size,
    private readonly theme: Theme,
    private readonly surroundings: Surroundings,
    /** The scene's legends, if they are laid out already. */
    legends?: PlacedLegend[],
  ) {
    this.#legends = legends ?? atOnce(placeLegends(scene, scene.reference ?? scene, box, theme, surroundings));
    this.#barPlaces = placeScaleBars(scene, box, theme, surroundings, obstaclesOf(surroundings, this.#legends));
    this.#labels = labelsOf(scene, theme, surroundings);
  }

  /** The space for automatic views. In a docking, they keep clear of the legend of all poses. */
  get room(): Room {
    return (this.#room ??= this.#findRoom());
  }

  #findRoom(): Room {
    const { scene, box, theme, surroundings } = this;
    const { reference } = scene;
    const legends = reference ? atOnce(placeLegends(reference, reference, box, theme, surroundings)) : this.#legends;
    const obstacles = obstaclesOf(surroundings, [...legends, ...this.#barPlaces]);
    return {
      aspect: box.width / box.height,
      obstacles,
      clear: (pose, extent, isCloseUp) => keptClear(pose, extent, isCloseUp, box, obstacles),
    };
  }

  /**
   * Each label keeps, as far as it can, the offset that it has in the nearest view of a coarse lattice, and so holds
   * still while the scene turns. Given the `last` layout of a motion, labels keep those offsets instead, which is
   * steadier still.
   */
  *layOut(shot: Shot, last?: Layout): Work<Layout> {
    const { scene, box, surroundings } = this;
    const legends = this.#legends;
    const obstacles = obstaclesOf(surroundings, [...legends, ...this.#barPlaces]);
    const view = viewOf(scene, shot, box.width, box.height);
    const offsets = last ? offsetsOf(last.labels) : yield* this.#planned(shot);
    const labels = yield* placeLabels(scene, view, this.#labels, obstacles, offsets);
    const scaleBars = this.#barPlaces.map((place) => scaleBarAt(place, view.scale, box, surroundings));
    return { box, ink: shot.ink, legends, scaleBars, labels };
  }

  *#planned(shot: Shot): Work<PreferredOffsets> {
    const { scene, box } = this;
    if (this.#labels.every(({ caption }) => caption.isPinned)) return new Map();
    const latticeShot = { ...shot, pose: latticePose(shot.pose) };
    if (this.#plan?.shot !== JSON.stringify(latticeShot)) {
      const view = {
        ...viewOf(scene, latticeShot, box.width, box.height),
        width: PLAN_MARGIN * box.width,
        height: PLAN_MARGIN * box.height,
      };
      this.#plan = {
        shot: JSON.stringify(latticeShot),
        offsets: offsetsOf(yield* placeLabels(scene, view, this.#labels, [], new Map(), false)),
      };
    }
    return this.#plan.offsets;
  }
}
