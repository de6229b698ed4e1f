void main() {
  vec4 color = vColor;
#ifdef CYLINDERS
  color = mix(color, vEndColor, step(0.5, vCoordinates.y));
#endif
  bool isCut = false;
#ifdef CUT
  // The inside of a closed mesh shows only where it is cut open.
  isCut = !gl_FrontFacing;
#endif
#ifdef TAGGED
  bool isKept = shade(color, vPosition.xyz, gl_FragCoord.z, normalize(vNormal), vCoordinates, int(vTags.x + 0.5), isCut);
#else
  bool isKept = shade(color, vec3(0.0), gl_FragCoord.z, normalize(vNormal), vec4(0.0), 0, isCut);
#endif
#if defined(PEELED) || defined(WIREFRAME) || defined(CUTAWAY)
  if (!isKept) discard;
#endif
}
