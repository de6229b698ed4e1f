// The stops of the tour that markup alone describes: a viewer's attributes, and its children.

const square = '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><path d="M0 0h4v8H0z"/></svg>';
const IMAGE = `data:image/svg+xml,${encodeURIComponent(square)}`;

const each = (attribute, values, rest = '') =>
  values.split(' ').map((value) => [`${attribute}="${value}" ${rest}`.trim()]);
const SITE = 'src="1hpv.pdb" select="byres within 4 of ligand"';

export const EXPORTED = `
  <protein-layer select="ligand" visual-style="balls-and-sticks"></protein-layer>
  <protein-layer select="resi 25" visual-style="surface" opacity="0.5"></protein-layer>
  <protein-label select="ligand">A <b>drug</b></protein-label>
  <protein-distance from="resi 25 and chain A" to="ligand" color="teal"></protein-distance>`;

export const STOPS = [
  ...each('src', 'a.pdb a.pdb.gz a.cif a.bcif a.pqr a.pdbqt a.gro a.sdf v3000.sdf a.mol2 1tii.pdb'),
  ...each('src', 'cut.bcif words.txt missing.pdb'),
  ...each('pdb-id', '1tst 2tst 9tst'),
  ...each('alphafold-id', 'P00001 AF-P00001-F2 P00003'),
  ['src="a.pdb" format="pdb" loading="eager" alt="Two chains" secondary-structure="computed" hide=""'],
  ['src="a.bcif" assembly="1" model="2"'],
  ['src="a.cif" assembly="7"'],
  ['', '<script type="chemical/x-pdb">ATOM      1 FE   HEM A   1       0.000   0.000   0.000</script>'],
  ...each(
    'visual-style',
    'cartoon ribbons tubes ribbons-and-tubes frenet-frames space-filling balls-and-sticks sticks surface',
    'src="1hpv.pdb"',
  ),
  ...each('color', 'element chain rainbow region residue hydrophobicity b-factor plddt tomato', SITE),
  ...each('shading', 'toon wireframe', SITE),
  ...each('halftone', `hatch crosshatch stipple lines ${IMAGE}`, 'src="a.pdb.gz" shading="ink"'),
  ...each('decoration', `labels stripes checker ${IMAGE}`, 'src="a.pdb.gz" visual-style="ribbons"'),
  ...each('detail', 'mesh impostor', 'src="a.sdf" visual-style="balls-and-sticks" radius="150%"'),
  ['src="a.pdb.gz" visual-style="tubes" slices="5" stacks="2" radius="0.8" opacity="0.5"'],
  ['src="1hpv.pdb" outline="2" occlusion="2" fog="0" clip="0.4" projection="orthographic" highlight="resi 20-30"'],
  ['src="1hpv.pdb" focus-on="ligand" controls="toolbar tooltip"'],
  ['src="a.pdb.gz" camera="v1 0 0 0 0 0 0 1 12 20" controls="none"'],
  ['src="a.pdb.gz" shading="chalk" opacity="2" highlight="resi and" select="not chain Z" hide="resn XYZ"'],
  [
    'src="1hpv.pdb" visual-style="sticks" select="(protein and ss s or backbone & b > 30 or elem S or name CA+CB) and not (sidechain | nucleic | ion | hydrogen | solvent)"',
  ],
  ['src="1hpv.pdb"', EXPORTED],
  ['src="ubiquitin.gro.gz" trajectory="ubiquitin.xtc" fit="backbone" model="9" controls="player"'],
  ['', '<protein-structure src="a.pdb.gz" trajectory="a.dcd" fit="name CA" model="2"></protein-structure>'],
  ['src="a.pdb.gz" trajectory="ubiquitin.xtc"'],
  [
    'src="1ubi.pdb.gz" focus-on="resi 45"',
    `<protein-map src="1ubi.ccp4.gz" level="2σ" around="resi 45" within="1.8" color="teal"></protein-map>
    <protein-map src="1ubi.ccp4.gz" level="90" around="resi 44" visual-style="surface" negative-color="red"
      opacity="0.6" shading="toon"></protein-map><protein-map hidden></protein-map>`,
  ],
  [
    'src="a.pdb.gz" id="toured"',
    `<protein-data src="a.csv" column="score" chain-column="c" residue-column="n" numbering="sequence" palette="-magma"
      range="0 1 2" missing="pink" size="0.3 1" select="polymer" label="Score" name="score"></protein-data>
    <protein-legend position="top-right"></protein-legend>
    <protein-data hidden></protein-data><protein-legend hidden></protein-legend>
    <protein-sequence for="toured" chain="A" structure="main"></protein-sequence>`,
  ],
  [
    'src="a.pdb.gz"',
    `<protein-layer select="resi 1-6" color="gold" radius="2" slices="6" stacks="3"></protein-layer>
    <protein-layer select="resi 9" shading="ink" halftone="hatch" decoration="none"></protein-layer>
    <protein-layer visual-style="sticks" hidden></protein-layer>
    <protein-label at="0 0 0">Here</protein-label><protein-label hidden></protein-label>
    <protein-shape hidden></protein-shape><protein-distance hidden></protein-distance>`,
  ],
  ...['sphere', 'hemisphere', 'cylinder', 'cone'].map((kind) => [
    `alt="${kind}"`,
    `<protein-shape kind="${kind}" at="0 0 0" to="3 1 0" radius="1" slices="9" stacks="4" color="teal"></protein-shape>`,
  ]),
  ...['tube', 'ribbon'].map((kind) => [
    `alt="${kind}"`,
    `<protein-shape kind="${kind}" points="0 0 0, 3 2 0, 6 0 2, 9 2 0" opacity="0.8"></protein-shape>`,
  ]),
];
