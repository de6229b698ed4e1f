// Cuts away what hides a close-up's subject. The funnel, the anchor table and the constants come from
// scene/close-up/cutaway.ts and anchors.ts.
uniform sampler2D uAnchors;
// The subject's centre and radius; then the half width and height of the funnel's floor, its z, and the recession.
uniform vec4 uSubject;
uniform vec4 uFunnel;

float depthInFunnel(vec3 place, float front) {
  vec2 offset = place.xy - uSubject.xy;
  float outside = length(offset) * max(1.0 - 1.0 / max(length(offset / uFunnel.xy), 1e-6), 0.0);
  return place.z - min(uFunnel.z + SLOPE * outside, front);
}

// Sets vCut for a point in view space. Call it after `setDepthCues`, whose results it adjusts.
void applyCutaway(vec3 place, float owner) {
  vec4 entry = rowFetch(uAnchors, int(owner));
  vec3 anchor = (uModelView * vec4(entry.xyz, 1.0)).xyz;
  bool isSpared = entry.w == SPARED;
  bool isHeld = isSpared || entry.w == STUB && distance(anchor, uSubject.xyz) < uSubject.w + RECESSION_DEPTH;
  float depth = depthInFunnel(place, uNear);
  float away = smoothstep(0.0, RECESSION_DEPTH, distance(place, uSubject.xyz) - uSubject.w);
  // The cut lets light in, and spared atoms get no occlusion.
  vSky = mix(vec4(0.0, 0.0, 0.0, 1.0), vSky, isSpared ? 0.0 : clamp(-SKY_CLOSING * depth, 0.0, 1.0));
  // Atoms that the cutaway keeps get no fog.
  vFogOpacity = isSpared ? 1.0 : vFogOpacity * (1.0 - uFunnel.w * mix(NEAREST_SHARE, 1.0, away) * (1.0 - uCutColor.a));
  // A solid is cut exactly along the funnel. Other styles lose whole residues, each judged by its anchor.
  vCut = uCutColor.a > 0.0 ? depth : isHeld ? -1.0 : depthInFunnel(anchor, uNear - RESIDUE_REACH);
}
