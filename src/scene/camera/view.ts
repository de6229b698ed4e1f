import type { Description, ViewSettings } from '../../description/description.js';
import type { Pose } from '../../description/pose.js';
import { rigidMatrix, transform, type Matrix } from '../../math/matrix.js';
import { inverse, rotate } from '../../math/rotation.js';
import { mix, Z_AXIS } from '../../math/vectors.js';
import type { Color } from '../colors/color.js';
import { DEPTH_CUES } from '../finish.js';
import type { Cutaway, Scene } from '../scene.js';
import { rangeAlong } from '../shapes/extent.js';
import { cameraDistance, nearLimit } from './pose.js';

/** In pixels from the picture's top left. */
export interface Rectangle {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** The page's colours. */
export interface Theme {
  ink: Color;
  paper: Color;
}

const DARK_PAPER = 0x17181a;

/** If `paper` is missing or transparent, chooses one that suits the ink. */
export function themeFor(color: Color = 0, paper?: Color): Theme {
  const ink = color & 0xffffff;
  const isLightInk = (ink >> 16) * 0.3 + ((ink >> 8) & 255) * 0.59 + (ink & 255) * 0.11 > 150;
  return {
    ink,
    paper: paper !== undefined && paper >>> 24 < 255 ? paper & 0xffffff : isLightInk ? DARK_PAPER : 0xffffff,
  };
}

/** Everything about a picture but the scene and the size. Without an `outline`, the shading decides the outline. */
export interface Shot extends Theme, ViewSettings {
  pose: Pose;
  fog: number;
  occlusion: number;
  /** The box on the page, in CSS pixels. A picture of another size shows all that the box does, with lines to scale. */
  box: [width: number, height: number];
}

/**
 * A shot at a size. View space has its origin at the pivot, x right, y up and z towards the viewer, in ångströms.
 * A point of it appears `scale` / (1 - z × `convergence`) pixels an ångström from the middle of the picture.
 */
export interface View extends Shot {
  width: number;
  height: number;
  /** Pixels for each CSS pixel. */
  weight: number;
  scale: number;
  /** One over the camera's distance, or 0 in an orthographic view. */
  convergence: number;
  /** From the scene to view space. */
  matrix: Matrix;
  /** The z of the plane that cuts the scene, and a z behind the whole scene. */
  near: number;
  far: number;
  /** The z where fog starts, and where it is thickest. */
  fogRange: [number, number];
  /** Only in a close-up. */
  cutaway?: Cutaway;
}

/** In a close-up, fog is thickest this many times as far behind the pivot as the cut is in front. */
const FOG_DEPTH = 2;
/** How far a drawing can reach beyond the samples of its extent, in ångströms. */
const OVERHANG = 12;

export function viewOf({ extent, closeUp }: Scene, shot: Shot, width: number, height: number): View {
  const { pose, box, clip } = shot;
  const matrix = rigidMatrix(pose.rotation, rotate(pose.rotation, pose.pivot).negateMe());
  const [back, front] = rangeAlong(extent, rotate(inverse(pose.rotation), Z_AXIS)).map((z) => z + matrix[14]);
  const middle = transform(matrix, extent.center).z;
  const radius = 1.1 * extent.radius + OVERHANG;
  const far = middle - radius - (closeUp?.setback ?? 0);
  const limit = Math.min(nearLimit(pose), middle + radius);
  const near = clip < 1 ? Math.min(limit, clip ? mix(front, back, clip) : Infinity) : far;
  const fogStart = Math.min(front, near);
  const fogEnd = Math.min(Math.max(back, -FOG_DEPTH * nearLimit(pose)), fogStart - 0.5 * pose.span);
  const weight = Math.min(width / box[0], height / box[1]);
  return {
    ...shot,
    width,
    height,
    weight,
    scale: (weight * Math.min(...box)) / pose.span,
    convergence: shot.projection === 'orthographic' ? 0 : 1 / cameraDistance(pose),
    matrix,
    near,
    far,
    fogRange: [fogStart, fogEnd],
    cutaway: closeUp?.cutaway({ pose, matrix, near }),
  };
}

/** Pixels for each ångström at a depth. */
export const scaleAt = ({ scale, convergence }: View, z: number): number => scale / (1 - z * convergence);

/** The view that a description asks for, from a pose. */
export function shotOf({ view, look }: Description, pose: Pose, box: Shot['box'], theme: Theme): Shot {
  const { fog, occlusion } = DEPTH_CUES[look.shading];
  return { fog, occlusion, ...view, pose, box, ...theme };
}
