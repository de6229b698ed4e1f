// The funnel of scene/close-up/cutaway.ts, and the table of anchors.ts beside it.
uniform sampler2D uAnchors;
// The subject's centre and radius; then the half width and height of the funnel's floor, its z, and the recession.
uniform vec4 uSubject;
uniform vec4 uFunnel;

// Follows `cueAt`, for a point of view space or else for the residue of a ball there.
void cutAt(vec3 place, float owner, bool isBall) {
  vec4 anchor = rowFetch(uAnchors, int(owner));
  if (isBall) place += mat3(uModelView) * (anchor.xyz * 255.0 - 128.0) / 16.0;
  vec3 offset = place - uSubject.xyz;
  float outside = length(offset.xy) * max(1.0 - 1.0 / max(length(offset.xy / uFunnel.xy), 1e-6), 0.0);
  float depth = place.z - min(uFunnel.z + 1.6 * outside, uNear) - (isBall ? 2.0 : 0.0);
  float away = smoothstep(0.0, 12.0, length(offset) - uSubject.w);
  // The cut lets light in.
  vSky = mix(vec4(0.0, 0.0, 0.0, 1.0), vSky, clamp(-0.08 * depth, 0.0, 1.0) * (1.0 - anchor.a));
  vClearness *= 1.0 - uFunnel.w * mix(0.35, 1.0, away) * (1.0 - uCutColor.a);
  // Atoms that the cutaway keeps get no fog.
  if (anchor.a > 0.5) vClearness = 1.0;
  vCut = anchor.a > 0.5 ? -1.0 : depth / 2.5;
}
