/** What a tag starts with when it is added by hand, so that it shows something at once on any structure. */
import type { TagName } from './fields.js';
import { add, viewer, type Changes } from './figure.js';
import { showSite } from './site.js';

function firstAttributes(name: TagName): Changes {
  const has = (selection: string) => viewer.atoms(`first (${selection})`).length > 0;
  const hasPolymer = has('polymer');
  const hasLigand = has('ligand');
  const atoms = hasPolymer ? 'guide and polymer' : 'all';
  const [start, end] = [`first (${atoms})`, `last (${atoms})`];
  const subject = hasLigand ? 'ligand' : start;
  const attributes: Partial<Record<TagName, Changes>> = {
    'protein-layer': {
      select: hasLigand && hasPolymer ? 'byres polymer within 4 of ligand' : 'all',
      'visual-style': 'sticks',
    },
    'protein-contacts': hasLigand ? {} : { from: 'polymer', kinds: 'salt-bridge' },
    'protein-label': { select: subject, each: 'residue' },
    'protein-distance': { from: start, to: end },
    'protein-angle': { points: `${start}, all, ${end}` },
    'protein-shape': { at: subject, radius: '6', color: 'gold', opacity: '0.4' },
    'protein-data': { column: 'b-factor' },
  };
  return attributes[name] ?? {};
}

export function addNew(name: TagName): void {
  if (name === 'protein-site') showSite();
  else add(name, firstAttributes(name));
}
