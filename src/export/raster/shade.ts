/** The lighting of render/shaders/shade.glsl, for a PNG or an SVG that no GPU draws. */
import { clamp, mix } from '../../math/vectors.js';
import { clearnessAt } from '../../scene/camera/project.js';
import type { View } from '../../scene/camera/view.js';
import { blend, type Color } from '../../scene/colors/color.js';
import { flatnessOf } from '../../scene/finish.js';
import { LIGHTING } from '../../scene/lighting.js';
import { Shadows } from './shadows.js';
import type { Surface } from './surface.js';

const { SKY_CURVE, CUT_SKY, SHARES, LAMP_IN_SHADE, WRAP, RIM, SOFT_SKY_GAIN, SOFT_SHARES, SOFT_WRAP, SOFT_DEPTH } =
  LIGHTING;
const { TONES, TONE_STEPS, BALL_FLATNESS, TOON_SKY } = LIGHTING;
const { DARKNESS, INK_LAMP_IN_SHADE, INK_SKY_SOFTNESS, TINT } = LIGHTING;
const [LAMP, HALFWAY] = [Float64Array.from(LIGHTING.LAMP), Float64Array.from(LIGHTING.HALFWAY)];

/** The mean factor on the paint of a wire. */
const WIRE_LIGHT = 0.9;

function smoothLight(facing: number, normalZ: number, sky: number): number {
  const rim = (1 - Math.abs(normalZ)) * (1 - Math.abs(normalZ));
  const diffuse = facing > -WRAP ? (facing + WRAP) * (1 / (1 + WRAP)) : 0;
  return (SHARES[0] + SHARES[1] * sky + SHARES[2] * diffuse * mix(LAMP_IN_SHADE, 1, sky)) * (1 - RIM * rim);
}

function softLight(facing: number, sky: number): number {
  const diffuse = Math.max(facing + SOFT_WRAP, 0) / (1 + SOFT_WRAP);
  return mix(SOFT_SHARES[0], 1, sky * mix(1, sky, SOFT_DEPTH)) * (SOFT_SHARES[1] + SOFT_SHARES[2] * diffuse);
}

function toonLight(facing: number, sky: number, isSphere: boolean): number {
  const tone = TONES[facing > TONE_STEPS[1] ? 2 : facing > TONE_STEPS[0] ? 1 : 0];
  return mix(tone, 1, isSphere ? BALL_FLATNESS : 0) * mix(TOON_SKY[0], TOON_SKY[1], sky);
}

function darknessOf(facing: number, sky: number): number {
  sky *= mix(sky, 1, INK_SKY_SOFTNESS);
  const lamp = Math.max(facing, 0) * mix(INK_LAMP_IN_SHADE, 1, sky);
  return clamp(DARKNESS[0] - DARKNESS[1] * lamp - DARKNESS[2] * sky, 0, 1);
}

function glintOf({ normalX, normalY, normalZ }: Surface): number {
  const cosine = HALFWAY[0] * normalX + HALFWAY[1] * normalY + HALFWAY[2] * normalZ;
  if (cosine < 0.8) return 0;
  // The 48th power. `**` takes ten times as long.
  const fourth = cosine * cosine * cosine * cosine;
  const sixteenth = fourth * fourth * fourth * fourth;
  return sixteenth * sixteenth * sixteenth;
}

/** Its fields are those of the point that was shaded last. */
export class Shader {
  color: Color = 0;
  /** The factor on the colour. */
  light = NaN;
  /** The highlight, from 0 to 1. */
  glint = NaN;
  /** The tone that the pen should make, from 0 for bare paper to 1. */
  darkness = NaN;
  /** With fog. */
  opacity = NaN;

  readonly #view: View;
  readonly #isSoft: boolean;
  readonly #flatness: number;
  readonly #shadows: Shadows | undefined;

  constructor(private readonly surface: Surface) {
    const { view, sky } = surface.setup;
    this.#view = view;
    this.#isSoft = view.lighting === 'soft';
    this.#flatness = flatnessOf(view);
    this.#shadows = sky && new Shadows(surface, sky);
  }

  /** Shades the point of the surface that was read last. */
  shade(): void {
    const { surface } = this;
    const { material, color, isCut } = surface;
    const { shading } = material;
    const clearness = isCut ? 1 : clearnessAt(this.#view, surface.z + material.setback);
    this.opacity = surface.opacity * Math.min(surface.visibility * clearness, 1);
    this.color = shading === 'ink' ? blend(this.#view.paper, color, color && TINT) : color;
    this.light = shading === 'wireframe' ? WIRE_LIGHT : 1;
    this.glint = this.darkness = 0;
    if (shading === 'wireframe' || (shading === 'ink' ? isCut || material.isCutFace : material.isUnlit)) return;

    if (this.#flatness && surface.isSphere) surface.flatten(this.#flatness);
    let sky = isCut ? CUT_SKY : clamp(SKY_CURVE[0] * surface.sky - SKY_CURVE[1], 0, 1);
    if (this.#shadows && material.shadows && !isCut) {
      const lost = this.#view.occlusion * Math.max(1 - SOFT_SKY_GAIN * this.#shadows.share(), 0);
      sky = mix(sky, Math.max(1 - lost, 0), material.shadows);
    }
    const facing = LAMP[0] * surface.normalX + LAMP[1] * surface.normalY + LAMP[2] * surface.normalZ;
    if (shading === 'ink') this.darkness = darknessOf(facing, sky);
    else if (shading === 'toon') this.light = Math.sqrt(toonLight(facing, sky, surface.isSphere));
    else if (this.#isSoft) this.light = Math.sqrt(softLight(facing, isCut ? 1 : sky));
    else {
      this.light = Math.sqrt(smoothLight(facing, surface.normalZ, sky));
      if (!isCut) this.glint = sky * glintOf(surface);
    }
  }
}
