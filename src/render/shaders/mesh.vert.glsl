in vec3 position;
in vec3 normal;
in vec4 coordinates;
// The owner, then the flags. The flags' fraction is the extra occlusion on the inside of a helix.
in vec2 tags;

uniform vec3 uTints[5];

const float LOOP_RADIUS = 0.26;

void main() {
  mat4 modelView = uModelView;
  vec3 place = (modelView * vec4(position, 1.0)).xyz;
  vec3 outward = mat3(modelView) * normal;
  // From afar a loop would be thinner than a pixel, and break up.
  float radius = max(MIN_PIXELS * wAt(place.z) / uScale, LOOP_RADIUS);
  vec3 offset = outward * (radius - LOOP_RADIUS);
  float hollow = fract(tags.y);
#ifdef STRIPS
  if (int(tags.y) >= STRIP) {
    vec3 chord = mat3(modelView) * coordinates.xyz;
    vec3 side = normalize(vec3(chord.y, -chord.x, 0.0) + 1e-6) * coordinates.w;
    vec3 face = normalize(cross(chord, outward) + 1e-6);
    float breadth = dot(side, outward);
    offset = side * radius + outward * sign(breadth);
    hollow *= step(face.z, 0.0) * abs(face.z);
    outward = side * radius + vec3(0.0, 0.0, 0.25 * radius) + face * sign(face.z) * abs(breadth);
  }
#endif
  vNormal = outward;
  place += offset;
  vec4 color = paintOf(tags.x);
  int tint = int(tags.y) & 7;
  // Black stands for an uncoloured shape in ink shading, so it is not tinted.
  vColor = vec4(mix(color.rgb, uTints[tint], sign(float(tint) * dot(color.rgb, color.rgb))), color.a);
  setDepthCues(place);
#ifdef CUTAWAY
  applyCutaway(place, tags.x);
#endif
#ifdef FINE
  // A vertex that faces well away from the eye belongs to no triangle that shows.
  vec3 unitNormal = normalize(outward);
  vShare = 0.0;
  if (dot(unitNormal, vec3(0.0, 0.0, 1.0) - place * uConvergence) > -0.8) vShare = skyShareAt(place, unitNormal);
#endif
  vSky *= 1.0 - min(uOcclusion, 1.0) * hollow;
#ifdef TAGGED
  vCoordinates = coordinates;
  vTags = floor(tags.yx);
  vPosition = vec4(place, 0.0);
#endif
#ifdef CUTAWAY
  place = setBack(place);
#endif
  gl_Position = clipPosition(place);
}
