// Shared by the vertex and fragment shaders of shapes. As much as possible is computed per vertex, which is cheaper.

// From model space to view space.
uniform mat4 uModelView;

VARYING vec4 vColor;
// The light from the sky that reaches a surface is w + dot(xyz, normal).
VARYING vec4 vSky;
#ifdef FINE
// In soft light, the share of the sky that a vertex of a fine mesh sees.
VARYING float vShare;
#endif
// The opacity that fog leaves.
VARYING float vFogOpacity;
#ifdef CUTAWAY
// A fragment is cut away where this is above 0.
VARYING float vCut;
#endif
#ifdef MOLECULES
// Two numbers from -1 to 1 that tell the chains of all copies apart.
VARYING vec2 vMolecule;
#endif
// For a solid body, the colour of its cut faces and then 1.
uniform vec4 uCutColor;
#ifdef CYLINDERS
VARYING vec4 vEndColor;
#endif

#ifdef IMPOSTOR
// Lengths are in radii, from the centre or from the start of the axis.
// The centre's position in pixels, and the size of a pixel at its depth.
VARYING vec3 vPixel;
// The slope of the ray through the centre, and how much that changes for each radius to the side.
VARYING vec3 vSlope;
// The centre's depth, the depth's growth along the ray, and the ray's length at the near plane.
VARYING vec3 vDepth;
#ifdef CYLINDERS
// The direction of the axis, and one over its length.
VARYING vec4 vAxis;
#endif
#else
VARYING vec3 vNormal;
#if defined(TAGGED) || defined(CYLINDERS)
// The texture coordinates s and t, then the slice and the stack.
VARYING vec4 vCoordinates;
#endif
#endif

#ifdef TAGGED
// The flags of scene/shapes/shape.ts, and the owner.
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

// A fixed direction at right angles to an axis, both in model space.
vec3 perpendicularTo(vec3 axis) {
  return normalize(cross(axis, vec3(0.367, 0.851, 0.376)));
}
