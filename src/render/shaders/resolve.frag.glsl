// Antialiases the picture. Colours are premultiplied, so no edge has a fringe on any page.
uniform sampler2D uColor;
// A pixel's size in uColor; 1 if that is one texel or 0 if it is supersampled; and how far the blur reaches, in pixels.
uniform vec4 uPixel;
// The pixel at which uColor starts.
uniform vec2 uCorner;
out vec4 oColor;

void main() {
  // The four pixels that a GPU shades together each take the mean of a quarter of the sixteen texels round them. That
  // gives the slope of the tone, and a blur across it, along the edge, smooths the edge's steps.
  vec4 pixel = uPixel;
  vec2 place = (gl_FragCoord.xy - uCorner) * pixel.xy;
  vec2 outward = (2.0 * fract(0.5 * gl_FragCoord.xy) - 1.0) * pixel.z;
  float tone = dot(textureLod(uColor, place + outward * pixel.xy, 0.0), vec4(0.25, 0.45, 0.1, 0.35));
  vec2 along = vec2(dFdy(tone), -dFdx(tone));
  float slope = length(along);
  vec4 color = vec4(0.0);
  if (tone + slope > 0.0) {
    // In sixteenths of a pixel, which every GPU's filter can tell apart.
    along = floor(along * (min(slope * 9.0, 1.0) * pixel.w * 16.0 / max(slope, 1e-4)) + 0.5) * 0.0625 * pixel.xy;
    color = 0.5 * (textureLod(uColor, place + along, 0.0) + textureLod(uColor, place - along, 0.0));
  }
  oColor = color;
}
