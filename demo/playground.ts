import { html, render } from 'lit';
import { listing } from './markup.js';
import { readAddress, writeAddressSoon } from './playground/address.js';
import { acceptDrops } from './playground/drop.js';
import { allFiles, viewer } from './playground/figure.js';
import { markup, SCRIPT } from './playground/html.js';
import { panel } from './playground/panel.js';
import { showSiteOf } from './playground/site.js';
import { stage } from './playground/stage.js';
import { changed, notify, onChange } from './playground/status.js';

const playground = document.getElementById('playground')!;

function source() {
  const hasFiles = allFiles().length > 0;
  return html`<section id="markup">
    <h2>This view, as HTML</h2>
    ${listing(markup())}
    <p>
      Put <a href=${SCRIPT} download><code>${SCRIPT}</code></a> ${hasFiles ? 'and your files' : ''} beside your page. Or
      choose <b>↓ Page</b> for one file that has everything inside and works offline.
      ${hasFiles ? 'Your files stay on this computer.' : 'This page’s address holds the view too.'}
    </p>
  </section>`;
}

onChange(() => render([stage(), panel(), source()], playground));
onChange(writeAddressSoon);

// Some of these do not bubble.
for (const type of ['load', 'model-change', 'lod-change', 'camera-change', 'selection-change']) {
  playground.addEventListener(type, () => changed(), { capture: true });
}
// The player and the toolbar have no events of their own.
for (const type of ['click', 'keyup', 'input']) viewer.addEventListener(type, () => changed());
viewer.addEventListener('warning', ({ detail }) => notify(detail.message));
viewer.addEventListener('atom-click', ({ detail }) => showSiteOf(detail.atom));
addEventListener('hashchange', readAddress);
acceptDrops();
readAddress();
