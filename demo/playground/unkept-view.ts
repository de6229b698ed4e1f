/** In a tour, a turn that is not kept is no part of the figure. So it is put aside here while a site is on show. */
import type { Figure } from './figure/figure.js';
import { present } from './figure/history.js';
import { shownSite } from './figure/site.js';
import { shownStep } from './figure/steps.js';
import { viewer } from './live.js';

let last: { stepKey?: string; hasSite?: boolean } = {};
let viewBefore: string | undefined;

/** A step that gets its kept view back starts a glide to that, which is cut short. */
async function returnTo(view: string, figure: Figure): Promise<void> {
  const { camera } = viewer.viewer;
  const insist = () => figure === present() && camera.isAtFirstView && camera.restore(view);
  camera.restore(view);
  viewer.addEventListener('camera-change', insist);
  await viewer.rendered();
  viewer.removeEventListener('camera-change', insist);
}

/** Takes each figure as it is shown. */
export function followSiteInStep(figure: Figure): void {
  const [stepKey, hasSite] = [shownStep(figure)?.key, !!shownSite(figure)];
  const { camera } = viewer.viewer;
  if (!stepKey || stepKey !== last.stepKey) viewBefore = undefined;
  else if (hasSite && !last.hasSite) {
    viewBefore = camera.isAtFirstView ? undefined : camera.text;
    // A camera that was moved would stay where it is.
    if (viewBefore) camera.reset();
  } else if (!hasSite && last.hasSite && viewBefore) void returnTo(viewBefore, figure);
  last = { stepKey, hasSite };
}
