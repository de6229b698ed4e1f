import { Vec3d } from './vec3d.js';

/** Unit vectors that are spread evenly over a sphere, along a spiral that turns by the golden angle. */
export function evenDirections(count: number): Vec3d[] {
  return Array.from({ length: count }, (_, i) => {
    const z = 1 - (2 * i + 1) / count;
    const ring = Math.sqrt(1 - z * z);
    const angle = i * Math.PI * (3 - Math.sqrt(5));
    return new Vec3d(ring * Math.cos(angle), ring * Math.sin(angle), z);
  });
}
