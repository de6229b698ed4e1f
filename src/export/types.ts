/** By extension: the exports of a viewer that are no pictures, on a page and in Node. */
export const DATA_TYPES = {
  glb: 'model/gltf-binary',
  stl: 'model/stl',
  cif: 'chemical/x-mmcif',
  pdb: 'chemical/x-pdb',
  json: 'application/json',
} as const;

export type DataType = (typeof DATA_TYPES)[keyof typeof DATA_TYPES];

export const isDataType = (type?: string): type is DataType => Object.values<unknown>(DATA_TYPES).includes(type);

export const DATA_NAMES: Record<DataType, string> = {
  'model/gltf-binary': 'a glTF model',
  'model/stl': 'an STL model',
  'chemical/x-mmcif': 'an mmCIF file',
  'chemical/x-pdb': 'a PDB file',
  'application/json': 'a report',
};
