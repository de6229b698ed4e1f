const float PI = 3.14159265;
// Depths below this belong to cut faces.
const float CUT_DEPTH = 1e-4;

void main() {
  // The pixel's ray, from where it passes the depth of the centre. One unit along it goes one of z.
  vec3 offset = vec3((gl_FragCoord.xy - vPixel.xy) * vPixel.z, 0.0);
  vec3 direction = vec3(vSlope.xy + offset.xy * vSlope.z, -1.0);
  vec3 across = offset;
  vec3 heading = direction;
#ifdef CYLINDERS
  vec3 axis = vAxis.xyz;
  across -= axis * dot(across, axis);
  heading -= axis * dot(heading, axis);
#endif
  // A ray along the axis has no heading across it.
  float a = 1.0 / max(dot(heading, heading), 1e-12);
  float b = dot(across, heading) * a;
  // It ends up negative where the ray misses.
  float square = b * b + (1.0 - dot(across, across)) * a;
  float root = sqrt(abs(square));
  float travel = -b - root;
  bool isCut = false;
#ifdef CUT
  isCut = travel < vDepth.z;
  travel = max(travel, vDepth.z);
  square = min(square, root - b - vDepth.z);
#endif
  vec3 normal = across + heading * travel;
  vec3 position = offset + direction * travel;
  float depth = vDepth.x + vDepth.y * travel / (1.0 + travel * vSlope.z);
#ifdef CUT
  // Where cut atoms overlap, each point goes to the one that it is deepest inside.
  depth = isCut ? CUT_DEPTH * dot(normal, normal) : max(depth, CUT_DEPTH);
#endif
  vec4 color = vColor;
  vec4 coordinates = vec4(0.0);
  int flags = SPHERE;
#ifdef CYLINDERS
  flags = CYLINDER;
  coordinates.y = dot(position, axis) * vAxis.w;
  square = min(square, coordinates.y * (1.0 - coordinates.y));
  color = mix(color, vEndColor, step(0.5, coordinates.y));
#endif
#ifdef TAGGED
  position = vPosition.xyz + position * vPosition.w;
  vec3 own = normal * mat3(uModelView);
#ifdef CYLINDERS
  axis *= mat3(uModelView);
  own.xy = vec2(dot(own, sideOf(axis)), dot(own, cross(axis, sideOf(axis))));
#else
  coordinates.y = 0.5 + asin(clamp(own.z, -1.0, 1.0)) / PI;
#endif
  coordinates.x = fract(atan(own.y, own.x) / (2.0 * PI));
  // A wireframe shows the usual tiling.
  coordinates.zw = coordinates.xy * (flags == SPHERE ? vec2(12.0) : vec2(10.0, 1.0));
#endif
  gl_FragDepth = depth;
  if (!shade(color, position, depth, normal, coordinates, flags, isCut) || square < 0.0) discard;
}
