import { onDemand } from '../../base/on-demand.js';
import { awaited, type Work } from '../../base/work.js';
import { COLOR_SCHEMES, type SchemeName } from '../../description/look.js';
import { chain } from './chain.js';
import { element } from './element.js';
import type { Scheme } from './key.js';
import { plddt } from './plddt.js';
import { rainbow } from './rainbow.js';

/** These also depend on the scene, and `paint.ts` gives them that. */
const OF_SCENES = ['auto', 'copy', 'domain'] as const;
const USUAL = { element, chain, rainbow, plddt };

type Schemes = Record<Exclude<SchemeName, (typeof OF_SCENES)[number]>, Scheme>;

/** The scheme that a colour names, if that needs only a model. */
export function* schemeNamed(color: string): Work<Scheme | undefined> {
  const name = COLOR_SCHEMES.find(
    (own): own is keyof Schemes => own === color && !OF_SCENES.some((other) => other === own),
  );
  if (!name) return undefined;
  const schemes: Partial<Schemes> =
    name in USUAL ? USUAL : yield* awaited(onDemand('colour schemes', import('./more-schemes.js')));
  return schemes[name];
}
