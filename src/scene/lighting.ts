/** The numbers of the lighting. Shaders get each as a constant of the same name, and exports compute with them. */
export const LIGHTING = {
  /** In view space: from above the viewer's left shoulder, and halfway between that and the eye. */
  LAMP: [-0.38, 0.5, 0.778],
  HALFWAY: [-0.2015, 0.2651, 0.9429],
  /** A surface's light is the share of the sky that it sees, times the first number, less the second. */
  SKY_CURVE: [1.45, 0.28],
  /** A cut lays open what is buried. Behind it, occlusion regains this share of its strength in each ångström. */
  SKY_CLOSING: 0.08,
  /** The sky's light on a cut face. */
  CUT_SKY: 0.6,

  /** `smooth` adds light from all round, from the sky and from the lamp. */
  SHARES: [0.03, 0.33, 0.84],
  /** How much of the lamp reaches where the sky does not, and how far its light wraps round a shape. */
  LAMP_IN_SHADE: 0.26,
  WRAP: 0.2,
  /** The share of its light that a surface loses as it turns edge on. */
  RIM: 0.5,
  /** The light that a highlight adds. */
  GLOSS: 0.2,

  /** Soft light: what is left in full shadow, then what comes from all round and what the side of the lamp adds. */
  SOFT_SHARES: [0.06, 0.52, 0.56],
  SOFT_WRAP: 0.4,
  /** The share of the sky that a surface sees is multiplied by this. Then it is partly squared, to deepen the shadows. */
  SOFT_SKY_GAIN: 1.06,
  SOFT_DEPTH: 0.7,
  /** From afar, soft light turns a ball's normals this share of the way to the viewer, so that the large forms show. */
  FAR_FLATNESS: 0.7,
  /**
   * Ribbons and sticks take this share of their shade from the depth maps, and the rest from the smoother occlusion.
   * Many thin shapes would otherwise cast a pattern of bands on each other.
   */
  SLENDER_SHADOWS: 0.4,

  /** The tones of `toon`, and the cosines to the lamp at which one gives way to the next. */
  TONES: [0.62, 0.82, 1],
  TONE_STEPS: [0.1, 0.55],
  /** How much flatter `toon` shades a ball, and the factors of its light without and with the sky. */
  BALL_FLATNESS: 0.55,
  TOON_SKY: [0.25, 1.12],

  /** The darkness of `ink` with no light, and what the lamp and the sky take off it. */
  DARKNESS: [1.02, 0.84, 0.27],
  INK_LAMP_IN_SHADE: 0.25,
  /** At 0 the sky's light is squared, and at 1 it is left as it is. */
  INK_SKY_SOFTNESS: 0.3,
  /** The share of its paint that tints the paper. */
  TINT: 0.7,
  /** Between pen strokes, in CSS pixels. */
  SPACING: 3.7,
  /** The share of an octave after which every other stroke starts to thin away. */
  THINNING: 0.3,
} as const;
