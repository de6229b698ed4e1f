import { html, render } from 'lit';
import { unsafeHTML } from 'lit/directives/unsafe-html.js';
import { listing } from './markup.js';
import './viewer.js';

interface Example {
  title: string;
  markup: string;
  /** What the picture shows, where a reader could not tell. */
  note?: string;
}

function viewer(attributes: string, ...children: string[]): string {
  const content = children.map((child) => `\n  ${child}`).join('');
  return `<protein-shader ${attributes}>${content && `${content}\n`}</protein-shader>`;
}

const EXAMPLES: Example[] = [
  { title: 'Only a file', markup: viewer('src="samples/1tii.pdb"') },
  { title: 'Pen and ink', markup: viewer('src="samples/1hpv.pdb" shading="ink"') },
  {
    title: 'A binding site',
    note: 'Amprenavir in HIV-1 protease. The tag finds the ligand, its contacts and the view.',
    markup: viewer('src="samples/1hpv.pdb"', '<protein-site surface></protein-site>'),
  },
  {
    title: 'Two homologues, superposed',
    markup: viewer(
      'src="samples/trypsin.pdb.gz" outline="0.4"',
      '<protein-structure src="samples/urokinase.pdb.gz" align-to></protein-structure>',
      '<protein-legend></protein-legend>',
    ),
  },
  {
    title: 'Your own numbers',
    markup: `${viewer(
      'id="protease" src="samples/1hpv.pdb" outline="0.4"',
      '<protein-data src="samples/1hpv-residues.csv" column="ligand_distance" palette="-viridis" label="Distance to drug (Å)"></protein-data>',
      '<protein-legend></protein-legend>',
    )}\n<protein-sequence for="protease" chain="A"></protein-sequence>`,
  },
  {
    title: 'A simulation',
    note: 'Ubiquitin over 50 ps, with its lysines as sticks. Press play, or drag the slider.',
    markup: viewer(
      'src="samples/ubiquitin.gro.gz" trajectory="samples/ubiquitin.xtc" fit="backbone" controls="rotate zoom player" outline="0.4"',
      '<protein-layer select="resn LYS and (sidechain or name CA) and not hydrogen" visual-style="sticks"></protein-layer>',
    ),
  },
  {
    title: 'A density map',
    note: 'This map of ubiquitin is calculated from the model, not measured.',
    markup: viewer(
      'src="samples/1ubi.pdb.gz" select="resi 2-5" visual-style="sticks" carbon-color="gold" camera="v1 27.5 32.1 8.4 0.047 0.583 -0.145 0.798 12.6 13"',
      '<protein-map src="samples/1ubi.ccp4.gz" level="1.5σ" around="resi 2-5" within="1.6"></protein-map>',
    ),
  },
  {
    title: 'A potential on a surface',
    note: 'Ubiquitin’s electrostatic potential, from APBS.',
    markup: viewer(
      'src="samples/1ubi.pdb.gz" visual-style="surface" outline="0.4"',
      '<protein-data src="samples/1ubi-potential.dx.gz" range="-5 5" label="Potential (kT/e)"></protein-data>',
      '<protein-legend position="top-right"></protein-legend>',
    ),
  },
  {
    title: 'Flat tones',
    markup: viewer('src="samples/1tii.pdb" visual-style="space-filling" shading="toon" color="chain"'),
  },
  {
    title: 'Lettered ribbons',
    markup: viewer('src="samples/1ubi.pdb.gz" visual-style="ribbons" decoration="labels" color="#b9d5ee" outline'),
  },
  {
    title: 'A base flipped out of DNA',
    markup: viewer(
      'src="samples/3mht.pdb.gz" shading="ink"',
      '<protein-layer select="nucleic" shading="toon" color="#e9a13b"></protein-layer>',
      '<protein-layer select="chain D and resi 427" visual-style="space-filling" shading="toon" color="#d6455d"></protein-layer>',
    ),
  },
  {
    title: 'Under the surface',
    markup: viewer(
      'src="samples/1ubi.pdb.gz"',
      '<protein-layer visual-style="surface" color="#9db4cc" opacity="0.3"></protein-layer>',
    ),
  },
  {
    title: 'Cut open',
    markup: viewer(
      'src="samples/1hpv.pdb" visual-style="space-filling" color="hydrophobicity" clip="0.45" outline="0.6"',
    ),
  },
  {
    title: 'Stippled atoms',
    markup: viewer(
      'src="samples/1hpv.pdb" select="ligand" visual-style="space-filling" shading="ink" halftone="stipple" color="element"',
    ),
  },
  {
    title: 'One model of an NMR ensemble, with a toolbar',
    markup: viewer('src="samples/1lcd.pdb.gz" shading="toon" model="2" controls="rotate zoom pick tooltip toolbar"'),
  },
];

const cards = EXAMPLES.map(
  ({ title, markup, note }) =>
    html`<figure class="plate">
      ${unsafeHTML(markup)}
      <figcaption>
        <h2>${title}</h2>
        ${note && html`<p>${note}</p>`} ${listing(markup)}
      </figcaption>
    </figure>`,
);
render(cards, document.getElementById('gallery')!);
