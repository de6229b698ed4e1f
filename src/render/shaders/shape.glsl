// What the vertex and fragment shaders of shapes share. Whatever can be worked out for a vertex is.

// From a shape's own space to view space.
uniform mat4 uModelView;

VARYING vec4 vColor;
// The light from the sky that reaches a surface is w + dot(xyz, normal).
VARYING vec4 vSky;
// What the fog leaves.
VARYING float vClearness;
#ifdef CUTAWAY
// Above 0 it is cut away.
VARYING float vCut;
#endif
// For a solid body, the colour of its cut faces and then 1.
uniform vec4 uCutColor;
#ifdef CYLINDERS
VARYING vec4 vEndColor;
#endif

#ifdef IMPOSTOR
// Lengths are in radii, from the centre or from the start of the axis.
// That point's pixel, and a pixel's size there.
VARYING vec3 vPixel;
// The slope of the ray through it, and how much that changes for each radius to the side.
VARYING vec3 vSlope;
// Its depth, the rate at which that grows along the ray, and how far along the near plane is.
VARYING vec3 vDepth;
#ifdef CYLINDERS
// The direction of the axis, and one over its length.
VARYING vec4 vAxis;
#endif
#else
VARYING vec3 vNormal;
#if defined(TAGGED) || defined(CYLINDERS)
// s and t, then the slice and the stack.
VARYING vec4 vCoordinates;
#endif
#endif

#ifdef TAGGED
// The flags of scene/drawable.ts, and the owner.
VARYING vec2 vTags;
// In view space. An impostor has its centre and radius here.
VARYING vec4 vPosition;
#endif

const int LENGTHWISE = 8;
const int LETTERED = 16;
const int NARROW = 32;
const int ROUND = 64;
const int SPHERE = 128;
const int CYLINDER = 256;
const int STRIP = 512;

vec4 rowFetch(sampler2D table, int index) {
  return texelFetch(table, ivec2(index & 4095, index >> 12), 0);
}

// A fixed direction at right angles to an axis, both in the shape's own space.
vec3 sideOf(vec3 axis) {
  return normalize(cross(axis, vec3(0.367, 0.851, 0.376)));
}
