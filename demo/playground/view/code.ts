/** The figure as code to copy, with notes on what the code needs. */
import { html, nothing } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { join } from 'lit/directives/join.js';
import { live } from 'lit/directives/live.js';
import { until } from 'lit/directives/until.js';
import { listing } from '../../markup.js';
import { commandOf, type OutputOptions } from '../code/command.js';
import { renamedFiles } from '../code/distinct-files.js';
import { linkedHtml, scriptsOf, wholeHtml } from '../code/html.js';
import { pythonOf } from '../code/python.js';
import { filesOf, sourceOf, type Figure } from '../figure/figure.js';
import { panelsOf } from '../figure/panels.js';
import { pictureSize } from '../live.js';
import { chosenPaper, saveBlob, sizeFault, stillSize } from '../save.js';
import { changed } from '../status.js';

const LANGUAGES = ['HTML', 'Command', 'Python'] as const;
/** Up to this many bytes, a user's files are in the HTML unless the user says otherwise. */
const MAX_BYTES_INSIDE = 5e6;

let language: (typeof LANGUAGES)[number] = 'HTML';
let wantsFilesInside: boolean | undefined;

const listFormat = new Intl.ListFormat('en-GB');

/** Each name saves its file, since a renamed file or a packed job is not on the user's disk under that name. */
function fileLinks(figure: Figure) {
  const renamed = renamedFiles(figure);
  const files = filesOf(figure);
  function link(given: File) {
    const file = renamed.get(given) ?? given;
    function click(event: Event): void {
      event.preventDefault();
      saveBlob(file, file.name);
    }
    const note = file === given ? '' : ` (your other ${given.name})`;
    return html`<a href="#" title="Save this file" @click=${click}>${file.name}</a>${note}`;
  }
  const parts = listFormat.formatToParts(files.map((_, index) => `${index}`));
  return files.length ? parts.map(({ type, value }) => (type === 'element' ? link(files[+value]) : value)) : undefined;
}

function hasFilesInside(figure: Figure): boolean {
  const bytes = filesOf(figure).reduce((sum, { size }) => sum + size, 0);
  return wantsFilesInside ?? (bytes > 0 && bytes <= MAX_BYTES_INSIDE);
}

const outputOptions = (): OutputOptions => ({
  size: pictureSize(),
  ...stillSize(),
  background: chosenPaper().background,
});

function htmlListing(figure: Figure, isInside: boolean) {
  if (!isInside) return listing(linkedHtml(figure));
  return until(wholeHtml(figure).then(listing, (error: Error) => html`<p class="notice">${error.message}</p>`));
}

function asHtml(figure: Figure) {
  const isInside = hasFilesInside(figure);
  const names = isInside ? undefined : fileLinks(figure);
  const scripts = scriptsOf(figure).map((script) => html`<a href=${script} download><code>${script}</code></a>`);
  function toggle(): void {
    wantsFilesInside = !isInside;
    changed();
  }
  return html`${guard([figure, isInside], () => htmlListing(figure, isInside))}
    <p>
      Put ${join(scripts, ' and ')} beside your page${names ? [', with ', names] : ''}.
      ${names ? 'Only a page on a web server can read files beside it, not one that is opened from disk.' : nothing}
      <label
        ><input type="checkbox" .checked=${live(isInside)} @change=${toggle} /> Put the files inside the HTML</label
      >
    </p>`;
}

function asProgram(figure: Figure) {
  if (sizeFault()) return html`<p class="notice">${sizeFault()} Mend it under More.</p>`;
  const isCommand = language === 'Command';
  const names = fileLinks(figure);
  const notes = [
    `This needs ${isCommand ? 'Node, and the package installed' : 'the Python package'}.`,
    names && ['Run it in the folder that has ', names, '.'],
    isCommand && (!sourceOf(figure) || panelsOf(figure).length > 0) && 'Save the HTML there as figure.html.',
    'The output can also end in .svg, .pdf or .tif, and for a movie of one viewer in .gif or .mp4.',
  ];
  return html`${listing((isCommand ? commandOf : pythonOf)(figure, outputOptions()))}
    <p>${join(notes.filter(Boolean), ' ')}</p>`;
}

function languageButton(name: typeof language) {
  function choose(): void {
    language = name;
    changed();
  }
  return html`<button type="button" value=${name} aria-pressed=${name === language} @click=${choose}>${name}</button>`;
}

export const code = (figure: Figure) =>
  html`<section id="markup">
    <div>
      <h2>This view, as code</h2>
      <div class="segments" role="group" aria-label="Language">${LANGUAGES.map(languageButton)}</div>
    </div>
    ${language === 'HTML' ? asHtml(figure) : asProgram(figure)}
  </section>`;
