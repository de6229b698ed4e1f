// Copies a layer, and draws lines along its silhouettes and creases.
uniform sampler2D uColor;
out vec4 oColor;

uniform sampler2D uShape;
// The width of a line in pixels and its opacity. Then, and in uLineStep, the rest of `Lines` in scene/finish.ts.
uniform vec4 uLine;
uniform float uLineStep;
uniform vec3 uLineColor;
uniform vec4 uFunnel;

vec3 shapeAt(vec2 offset) {
  vec4 texel = texelFetch(uShape, ivec2(clamp(gl_FragCoord.xy + offset, vec2(0.0), uTile.zw - 0.5)), 0);
  return vec3(dot(texel.xy, vec2(65025.0, 255.0) / 65024.0), texel.zw);
}

void main() {
  oColor = texelFetch(uColor, ivec2(gl_FragCoord.xy), 0);
  // On a plane the depth is linear in the picture, and on a sphere or cylinder so is the normal. So a second difference
  // finds steps and creases, and does not take a steep or small shape for one. Its sign puts a line on one side only:
  // a silhouette's lies outside its shape.
  vec3 middle = shapeAt(vec2(0.0));
  vec3 nearest = middle;
  vec2 toNearest = vec2(0.0);
  float stepsPerDepth = -1.0 / uDepth.y / uLineStep;
  float directions = clamp(floor(uLine.x), 4.0, 16.0);
  float line = 0.0;
  for (float i = 0.5; i < directions; i++) {
    float angle = 3.14159 * i / directions;
    vec2 offset = round(uLine.x * vec2(cos(angle), sin(angle)));
    vec3 before = shapeAt(-offset);
    vec3 after = shapeAt(offset);
    vec3 secondDifference = before + after - 2.0 * middle;
    float depthStep = -secondDifference.x * stepsPerDepth;
    float crease = depthStep > -1.0 && secondDifference.y + 0.61 * secondDifference.z > 0.0 ? length(secondDifference.yz) : 0.0;
    line = max(line, max(smoothstep(0.7, 1.3, depthStep), uLine.z * smoothstep(0.36, 0.48, crease)));
    vec3 nearer = before.x <= after.x ? before : after;
    if (nearer.x < middle.x && middle.y > 0.0 && distance(nearer.yz, middle.yz) > 0.01) line = max(line, uLine.w);
    if (nearer.x < nearest.x) {
      nearest = nearer;
      toNearest = before.x <= after.x ? -offset : offset;
    }
  }
  float zOverW = (nearest.x - uDepth.x) / uDepth.y;
  vec4 lineColor = vec4(uLineColor, 1.0) * fogOpacityAt(zOverW / (1.0 + zOverW * uConvergence));
  // In a close-up, a line takes the opacity of the shape that it outlines.
  if (uFunnel.w > 0.0) lineColor = vec4(uLineColor, 1.0) * texelFetch(uColor, ivec2(gl_FragCoord.xy + toNearest), 0).a;
  oColor = mix(oColor, lineColor, nearest.y > 0.0 ? line * uLine.y : 0.0);
}
