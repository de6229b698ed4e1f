uniform sampler2D uPaint;
// The owners from x up to y, and from z up to w, are under the pointer.
uniform vec4 uHover;

uniform highp sampler3D uSky;
// From view space to the scene's axes, and on to the coordinates of uSky.
uniform mat3 uViewToScene;
uniform vec3 uSkyScale;
uniform vec3 uSkyOffset;
uniform float uOcclusion;

uniform sampler2D uMolecules;
uniform float uCopy;

vec4 paintOf(float owner) {
#ifdef MOLECULES
  float chain = 255.0 * rowFetch(uMolecules, int(owner)).r;
  vMolecule = 2.0 * fract(0.25 + chain * vec2(0.618, 0.755) + uCopy * vec2(0.414, 0.57)) - 1.0;
#endif
  vec4 color = rowFetch(uPaint, int(owner));
  float isUncolored = step(dot(color.rgb, color.rgb), 0.0);
  vec2 isHovered = step(uHover.xz, vec2(owner)) * step(vec2(owner + 0.5), uHover.yw);
  float share = max(isHovered.x, isHovered.y) * (0.6 + 0.4 * isUncolored);
  return vec4(mix(color.rgb, vec3(1.0, 0.45, 0.8), share), color.a);
}

// Sets the ambient occlusion and the fog for a point in view space.
void setDepthCues(vec3 position) {
  // NVIDIA's OpenGL ES driver draws nothing with a program that samples uSky here and never uses the result.
#ifdef OCCLUDED
  mat3 viewToScene = uViewToScene;
  vec4 cell = textureLod(uSky, viewToScene * position * uSkyScale + uSkyOffset, 0.0);
  // The grid knows nothing of clipping, so occlusion fades out towards the near plane.
  float strength = uOcclusion * clamp((uNear - position.z) * SKY_CLOSING, 0.0, 1.0);
  vSky = strength * vec4((cell.xyz - 0.502) * viewToScene, cell.w - 1.0) + vec4(0.0, 0.0, 0.0, 1.0);
#else
  vSky = vec4(0.0, 0.0, 0.0, 1.0);
#endif
  vFogOpacity = fogOpacityAt(position.z);
}

vec4 clipPosition(vec3 position) {
  float w = wAt(position.z);
  return vec4((position.xy * uScale + uTile.xy * w) / uTile.zw, uDepth.x * w + uDepth.y * position.z, w) * 2.0 - w;
}
