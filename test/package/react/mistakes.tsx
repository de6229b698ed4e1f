import type { ProteinShaderElement } from 'protein-shader';
import { createRef } from 'react';

export const right = (
  <protein-shader
    ref={createRef<ProteinShaderElement>()}
    className="a"
    spin
    outline
    opacity="0.5"
    color={() => 'red'}
  />
);
// @ts-expect-error -- there is no such style
export const keyword = <protein-layer visual-style="rods" />;
// @ts-expect-error -- a shape has no source
export const attribute = <protein-shape src="a.pdb" />;
// @ts-expect-error -- the detail of this event has no atom
export const event = <protein-shader onload={({ detail }) => detail.atom} />;

export const jobs = (
  <protein-shader
    model="all"
    trajectory="run.xtc"
    onmodel-change={({ detail }) => detail.model + 1}
    onmeasure={({ detail }) => detail.atoms[0].structureName}
  >
    <protein-structure name="poses" model="all" align-to="" onload={({ detail }) => detail.structure.properties} />
    <protein-site surface labels="all" within="5" />
    <protein-contacts lengths kinds="metal" />
    <protein-angle points="A/1/N, A/1/CA, A/1/C" />
    <protein-label each="residue" text="{resi}" />
    <protein-data data={[{ resi: 1, score: 2 }]} range={[0, 1]} numbering="label" />
    <protein-legend position="top-right" />
    <protein-map level="1.5σ" visual-style="mesh" />
    <protein-sequence for="kinase" structure="poses" onselection-change={({ detail }) => detail.selection.length} />
  </protein-shader>
);
// @ts-expect-error -- a map has no cartoon
export const style = <protein-map visual-style="cartoon" />;
// @ts-expect-error -- an angle's value is a result
export const result = <protein-angle value={90} />;

export const figures = (
  <protein-shader
    assembly="mates"
    confidence="errors.json"
    label="Receptor"
    up="z"
    turn={90}
    step={2}
    onstep-change={({ detail }) => detail.step + 1}
  >
    <protein-layer visual-style="symbols" carbon-color="inherit" label="Glycans" />
    <protein-membrane select="chain R" opacity="0.4" />
    <protein-shape kind="cell" />
    <protein-step duration="2" shading="ink" turn="90 10">
      <protein-interface from="chain R" to="chain A" labels="all" />A caption.
    </protein-step>
    <protein-pae for="job" palette="greens" onselection-change={({ detail }) => detail.selection.length} />
  </protein-shader>
);
// @ts-expect-error -- a step has no source
export const source = <protein-step src="a.pdb" />;
// @ts-expect-error -- panels have no such letters
export const letters = <protein-panels letters="i" />;
