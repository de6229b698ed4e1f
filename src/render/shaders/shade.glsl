// The one shading function of every shape. Its constants are those of scene/lighting.ts.

layout(location = 0) out vec4 oColor;
#ifdef EDGES
// For edges.frag.glsl: the depth in two bytes, and the normal's x and y or the molecule, or zeros where no line is wanted.
layout(location = 1) out vec4 oShape;
uniform float uHasOutline;
#endif

#ifdef PEELED
// The depth-peeling layer, or -1 for the opaque pass. A layer keeps the translucent fragments that lie behind the
// previous layer and in front of the opaque pass.
uniform float uLayer;
uniform sampler2D uLastDepth;
#endif
uniform sampler2D uOpaqueDepth;

uniform vec3 uInk;
uniform vec3 uPaper;
uniform float uFlatness;

// Writes the outputs, and returns false if the caller should discard the fragment.
bool shade(vec4 paint, vec3 position, float depth, vec3 normal, vec4 coordinates, int flags, bool isCut) {
  bool isKept = true;
#ifdef PEELED
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  bool isNext = uLayer == 0.0 || depth > texelFetch(uLastDepth, pixel, 0).r + 2e-6;
  isKept = uLayer < 0.0 ? paint.a > 0.998 : abs(paint.a - 0.5) < 0.498 && isNext && depth < texelFetch(uOpaqueDepth, pixel, 0).r;
#endif
#ifdef CUTAWAY
  isKept = isKept && vCut < 0.0;
#endif
#ifdef SOFT
  if (flags == SPHERE) normal = normalize(mix(normal, vec3(0.0, 0.0, 1.0), uFlatness));
#endif
  float sky = clamp(SKY_CURVE.x * (vSky.w + dot(vSky.xyz, normal)) - SKY_CURVE.y, 0.0, 1.0);
#if defined(FINE)
  sky = withShadows(sky, vShare);
#elif defined(SHADOWED)
  // Without a first pass, this texture is one white texel.
  float front = texelFetch(uOpaqueDepth, min(ivec2(gl_FragCoord.xy), textureSize(uOpaqueDepth, 0) - 1), 0).r;
  float zOverW = (depth - uDepth.x) / uDepth.y;
  vec3 place = vec3((gl_FragCoord.xy - uTile.xy) / uScale, zOverW) / (1.0 + zOverW * uConvergence);
  if (isKept && !isCut && depth < front + 2e-4) sky = withShadows(sky, skyShareAt(place, normal));
#endif
  float gloss = GLOSS;
  float fogOpacity = vFogOpacity;
#ifdef CUT
  if (isCut) {
    normal = vec3(0.0, 0.0, 1.0);
    sky = CUT_SKY;
    gloss = 0.0;
    fogOpacity = 1.0;
    paint.rgb = mix(paint.rgb, uCutColor.rgb, uCutColor.a);
  }
#endif
#ifdef CUTAWAY
  if (uCutColor.a == 0.0) fogOpacity = vFogOpacity;
#endif
  float facing = dot(normal, LAMP);
  vec3 color = paint.rgb;
#ifdef INK
  color = color == vec3(0.0) ? uPaper : mix(uPaper, color, TINT);
#endif
#ifdef DECORATED
  // `decorate` takes derivatives, which are undefined in a branch, so it runs for a cut face too.
  color = mix(decorate(color, coordinates.xy, normal, flags), color, bvec3(isCut));
#endif

#if defined(INK)
  sky *= mix(sky, 1.0, INK_SKY_SOFTNESS);
  float darkness = clamp(DARKNESS.x - DARKNESS.y * max(facing, 0.0) * mix(INK_LAMP_IN_SHADE, 1.0, sky) - DARKNESS.z * sky, 0.0, 1.0);
#ifndef CUT_FACE
  color = mix(color, uInk, halftone(isCut ? 0.0 : darkness, position, normal, coordinates.xy, flags));
#endif
#elif defined(TOON)
  vec2 toneSteps = smoothstep(TONE_STEPS - 0.02, TONE_STEPS + 0.02, vec2(facing));
  float tone = TONES.x + dot(TONES.yz - TONES.xy, toneSteps);
  color = sqrt(toLinear(color) * mix(tone, 1.0, flags == SPHERE ? BALL_FLATNESS : 0.0) * mix(TOON_SKY.x, TOON_SKY.y, sky));
#elif defined(WIREFRAME)
  vec2 gaps = abs(fract(coordinates.zw + 0.5) - 0.5) / vec2(rateOf(coordinates.z), rateOf(coordinates.w));
  isKept = isKept && min(gaps.x, gaps.y) < 0.5 * max(uPixelRatio, 1.0);
  color *= 0.8 + 0.2 * facing;
#elif defined(SOFT) && !defined(UNLIT)
  float diffuse = max(facing + SOFT_WRAP, 0.0) / (1.0 + SOFT_WRAP);
  color *= sqrt(mix(SOFT_SHARES.x, 1.0, isCut ? 1.0 : sky * mix(1.0, sky, SOFT_DEPTH)) * (SOFT_SHARES.y + SOFT_SHARES.z * diffuse));
#elif !defined(UNLIT)
  float diffuse = max(facing + WRAP, 0.0) / (1.0 + WRAP);
  float specular = dot(normal, HALFWAY);
  specular *= specular;
  specular *= specular;
  specular *= specular;
  specular *= specular;
  // Surfaces darken as they turn away, which separates a shape from what is behind it.
  float rim = 1.0 - abs(normal.z);
  rim *= rim;
  float light = dot(SHARES, vec3(1.0, sky, diffuse * mix(LAMP_IN_SHADE, 1.0, sky))) * (1.0 - RIM * rim);
  color = sqrt(toLinear(color) * light + gloss * sky * specular * specular * specular);
#endif

  oColor = vec4(min(color, 1.0), 1.0) * (paint.a * fogOpacity);
#ifdef EDGES
  // A solid's cut face is drawn with its back faces. A constant depth keeps their steps from being outlined.
  float steps = isCut && uCutColor.a > 0.0 ? 0.0 : floor(depth * 65024.0);
#if defined(MOLECULES)
  normal.xy = vMolecule;
#elif defined(SOFT) && defined(SMOOTH)
  normal.xy = vec2(0.0);
#elif defined(TOON)
  // No crease is drawn between atoms that touch, as in David Goodsell's paintings.
  if (flags == SPHERE) normal.xy = vec2(0.0);
#endif
  oShape = vec4(floor(steps / 255.0) / 255.0, mod(steps, 255.0) / 255.0, (0.5 + 0.49 * normal.xy) * uHasOutline);
#endif
  return isKept;
}
