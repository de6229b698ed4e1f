// Soft light's shadows, from the depth maps and the constants of scene/sky/maps.ts.

// A texel has the heights towards the two ends of its line, each in two bytes with the low one first.
uniform sampler2D uSkyMaps;
// For each line, unit vectors of view space: along its map's rows and columns, and along itself.
uniform mat3 uSkyAxes[int(SKY_LINES)];
// The middle of the maps in view space, and a texel's side.
uniform vec4 uSkySpace;
uniform float uSkySize;
// The share of a drawing's shade that comes from the maps, and the page's `occlusion`.
uniform vec2 uShadows;

float withShadows(float sky, float share) {
  return mix(sky, max(1.0 - uShadows.y * max(1.0 - SOFT_SKY_GAIN * share, 0.0), 0.0), uShadows.x);
}

// The share of the sky's light that reaches a point of view space, of what would with nothing in the way.
float skyShareAt(vec3 position, vec3 normal) {
  vec3 place = (position - uSkySpace.xyz) / uSkySpace.w + NORMAL_OFFSET * normal;
  float middle = 0.5 * uSkySize;
  if (length(place) >= middle - 1.5) return 1.0;
  vec2 sums = vec2(0.0);
  for (int line = 0; line < int(SKY_LINES); line++) {
    mat3 axes = uSkyAxes[line];
    float cosine = dot(axes[2], normal);
    float side = cosine < 0.0 ? -1.0 : 1.0;
    vec4 bytes = cosine < 0.0 ? vec4(0.0, 0.0, 255.0, 65280.0) : vec4(255.0, 65280.0, 0.0, 0.0);
    vec3 inMap = place * axes;
    vec2 point = middle + inMap.xy;
    ivec2 texel = ivec2(point) + int(uSkySize) * ivec2(line % int(MAPS_IN_ROW), line / int(MAPS_IN_ROW));
    vec4 heights = bytes * mat4(
      texelFetch(uSkyMaps, texel, 0),
      texelFetch(uSkyMaps, texel + ivec2(1, 0), 0),
      texelFetch(uSkyMaps, texel + ivec2(0, 1), 0),
      texelFetch(uSkyMaps, texel + ivec2(1, 1), 0)
    );
    vec4 isLit = step(heights, vec4(HEIGHT_STEPS * (middle + HEIGHT_OFFSET + side * inMap.z)));
    vec2 columns = mix(isLit.xy, isLit.zw, fract(point.y));
    sums += cosine * (side + SKY_TILT * dot(axes[2], LAMP)) * vec2(mix(columns.x, columns.y, fract(point.x)), 1.0);
  }
  return sums.x / sums.y;
}
