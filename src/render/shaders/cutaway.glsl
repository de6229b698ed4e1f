// Cuts away what hides a close-up's subject. The funnel, the anchor table and the constants come from
// scene/close-up/cutaway.ts and anchors.ts.
uniform sampler2D uAnchors;
// The subject's centre and radius; then the half width and height of the funnel's floor, its z, and the recession.
uniform vec4 uSubject;
uniform vec4 uFunnel;
#ifdef MESH
uniform float uSetback;
#else
const float uSetback = 0.0;
#endif

float depthInFunnel(vec3 place, float front) {
  vec2 offset = place.xy - uSubject.xy;
  float outside = length(offset) * max(1.0 - 1.0 / max(length(offset / uFunnel.xy), 1e-6), 0.0);
  return place.z - min(uFunnel.z + SLOPE * outside, front);
}

// Sets vCut for a point in view space. Call it after `setDepthCues`, whose results it adjusts.
void applyCutaway(vec3 place, float owner) {
  vec4 entry = rowFetch(uAnchors, 2 * int(owner));
  bool isSpared = entry.w == SPARED;
  vec3 anchor = (uModelView * vec4(entry.xyz, 1.0)).xyz;
  vec3 heading = mat3(uModelView) * rowFetch(uAnchors, 2 * int(owner) + 1).xyz;
  anchor += heading * dot(heading, place - anchor);
  anchor.z -= LEAD * uSetback / SETBACK;
  float depth = depthInFunnel(place, uNear);
  // A solid is cut exactly along the funnel. Other styles fade out towards it, by their anchors.
  vCut = uCutColor.a > 0.0 ? depth : entry.w != REMOVED ? -FADE_DEPTH : depthInFunnel(anchor, uNear - RESIDUE_REACH);
  float away = smoothstep(0.0, RECESSION_DEPTH, distance(place, uSubject.xyz) - uSubject.w);
  float nearestShare = mix(NEAREST_SHARE.x, NEAREST_SHARE.y, uSetback / SETBACK);
  float faded = clamp(1.0 + vCut / FADE_DEPTH, 0.0, 1.0);
  float clearness = (1.0 - uFunnel.w * mix(nearestShare, 1.0, away)) * (1.0 - faded * faded);
  // The cut lets light in, and spared atoms get no occlusion.
  vSky = mix(vec4(0.0, 0.0, 0.0, 1.0), vSky, isSpared ? 0.0 : clamp(-SKY_CLOSING * depth, 0.0, 1.0));
  // Atoms that the cutaway keeps get no fog.
  vFogOpacity = isSpared ? 1.0 : vFogOpacity * mix(clearness, 1.0, uCutColor.a);
}

// Moves a point away along its line of sight.
vec3 setBack(vec3 place) {
  return vec3(place.xy * wAt(place.z - uSetback) / wAt(place.z), place.z - uSetback);
}
