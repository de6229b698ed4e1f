/** These are apart from their meshes, so that a tag can check its `kind` before those are fetched. */
export const SHAPE_KINDS = ['sphere', 'hemisphere', 'cylinder', 'cone', 'tube', 'ribbon'] as const;
export type ShapeKind = (typeof SHAPE_KINDS)[number];
