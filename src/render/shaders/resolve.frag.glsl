// Antialiases the picture. Colours are premultiplied, so no edge has a fringe on any page.
uniform sampler2D uColor;
// A pixel's size in uColor, then 1 if that is one texel or 0 if it is four.
uniform vec3 uPixel;
// The pixel at which uColor starts.
uniform vec2 uCorner;
out vec4 oColor;

// In sixteenths of a pixel, which every GPU's filter can tell apart. This brings a circle nearest to its true coverage.
const float BLUR = 10.0;

float toneOf(vec4 color) {
  return dot(color, vec4(0.25, 0.45, 0.1, 0.35)) * uPixel.z;
}

void main() {
  vec3 pixel = uPixel;
  vec2 place = (gl_FragCoord.xy - uCorner) * pixel.xy;
  vec2 outward = 2.0 * fract(0.5 * gl_FragCoord.xy) - 1.0;
  // The mean of four texels, which is all that a supersampled picture needs.
  vec4 color = textureLod(uColor, place + outward * pixel.z * pixel.xy, 0.0);
  // Otherwise the four pixels that a GPU shades together each have a quarter of the sixteen texels round them. That
  // gives the slope of the tone, and a blur across it, along the edge, smooths the edge's steps.
  float tone = toneOf(color);
  vec2 along = vec2(dFdy(tone), -dFdx(tone));
  // Some GPUs give each row and column of the four its own slope, which would fray an edge. A pixel that was not given
  // the slopes of the first row and column looks them up.
  float saddle = outward.x * outward.y * pixel.z;
  if (max(dFdx(saddle), dFdy(saddle)) > 0.0) {
    vec2 first = place - (outward + 1.0) * pixel.xy;
    float corner = toneOf(textureLod(uColor, first, 0.0));
    float above = toneOf(textureLod(uColor, first + vec2(0.0, 2.0 * pixel.y), 0.0));
    float beside = toneOf(textureLod(uColor, first + vec2(2.0 * pixel.x, 0.0), 0.0));
    along = vec2(above - corner, corner - beside);
  }
  float slope = length(along);
  if (tone + slope > 0.0) {
    along = floor(along * (min(slope * 9.0, 1.0) * BLUR / max(slope, 1e-4)) + 0.5) * 0.0625 * pixel.xy;
    color = 0.5 * (textureLod(uColor, place + along, 0.0) + textureLod(uColor, place - along, 0.0));
  }
  oColor = color;
}
