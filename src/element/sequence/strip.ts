import { isSame } from '../../base/same.js';
import { inSlices } from '../../base/work.js';
import { listedChains, type StripChoice } from '../../layout/strip/residues.js';
import { clamp } from '../../math/vectors.js';
import { areSeveral, type SceneMember } from '../../scene/members/member.js';
import type { Scene } from '../../scene/scene.js';
import type { Configurable } from '../configurable.js';
import { emit } from '../events.js';
import type { Followed } from '../followed.js';
import { fadeAtEdge } from '../controls/fade.js';
import { listenToInput } from './input.js';
import { createLetters, paintLetters, selectionOf, titleOf, type Letter } from './letters.js';
import { nearestLetter } from './nearest.js';
import { styles } from './styles.js';

const KEYS =
  'Arrow keys move along it, with Shift they highlight, Enter highlights, Shift and Enter zooms in, and Escape clears.';

/** Fills an element that has a shadow root with a viewer's sequence, and keeps the two in step. */
export class Strip {
  readonly #list = document.createElement('div');
  /** Tells a screen reader of the letter that the keys are on. */
  readonly #status = Object.assign(document.createElement('div'), { role: 'status' });
  #followed?: Followed;
  #scene?: Scene;
  #choice?: StripChoice;
  #member?: SceneMember;
  /** The inputs that the letters were made from. */
  #lettersKey: unknown[] = [];
  #letters: Letter[] = [];
  #places = new Map<Element | number, number>();
  /**
   * The letter that the pointer or the keys are on, and the outlined letter, which pointing in the viewer can also set.
   */
  #pointed?: Letter;
  #marked?: Letter;

  constructor(private readonly element: Configurable & StripChoice) {
    element.addStyles(styles);
    element.shadowRoot!.append(this.#list, this.#status);
    Object.assign(this.#list, {
      role: 'application',
      ariaLabel: 'Sequence',
      ariaDescription: KEYS,
      tabIndex: 0,
      hidden: true,
    });
    fadeAtEdge(this.#list, element);
    listenToInput(this.#list, {
      placeOf: (target) => this.#places.get(target!),
      mark: (place, isByKeys) => this.#point(this.#letters[place ?? -1], isByKeys),
      reach: (from, x, y) => this.#reach(from, x, y),
      step: (place, key) => this.#step(place, key),
      choose: (from, to, isFinal) => this.#highlight(this.#selection(from, to), isFinal),
      clear: () => this.#highlight(this.#followed?.highlight && 'none', true),
      focus: (from, to) => {
        const selection = this.#selection(from, to);
        if (selection) this.#followed?.viewer.closeInOn(selection);
      },
    });
  }

  /** Updates the strip from a viewer, or empties it if there is none. */
  async follow(followed: Followed | undefined): Promise<void> {
    const { chain, structure } = this.element;
    if (followed !== this.#followed) this.#point(undefined);
    this.#followed = followed;
    const scene = followed?.viewer.scene;
    const choice = { chain, structure };
    if (scene !== this.#scene || !isSame(choice, this.#choice)) {
      this.#scene = scene;
      this.#choice = choice;
      await this.#listChains(choice);
      if (this.#member) paintLetters(this.#letters, this.#member, scene!);
      if (this.#pointed) this.#point(this.#pointed);
    }
    const pointed = followed?.viewer.pointer.pointed;
    const isListed = pointed && pointed.hover.member.entry.id === this.#member?.entry.id;
    const place = isListed ? this.#places.get(this.#member!.structure.model.atomResidues[pointed.owner]) : undefined;
    this.#outline(this.#letters[place ?? -1] ?? this.#pointed, place !== undefined);
  }

  /** Remakes the letters unless they would be the same, as they mostly are for the models of one file. */
  async #listChains(choice: StripChoice): Promise<void> {
    const { member, chains, warnings } = listedChains(this.#scene, choice);
    const messages = `${warnings.map(({ message }) => message)}`;
    const lettersKey = [member?.origin, member?.structure.model.residueCount, `${chains}`, choice.chain, messages];
    this.#member = member;
    if (lettersKey.every((part, i) => part === this.#lettersKey[i])) return;
    this.#lettersKey = lettersKey;

    for (const warning of warnings) this.element.warn(warning);
    this.#point(undefined);
    this.#letters = [];
    this.#places.clear();
    const blocks = new DocumentFragment();
    if (member) this.#letters = await inSlices(createLetters(member.structure, chains, blocks));
    this.#letters.forEach(({ element, residue }, place) => this.#places.set(element, place).set(residue, place));
    this.#list.replaceChildren(blocks);
    this.#list.hidden = !this.#letters.length;
  }

  /** Marks a letter, and its residue in the picture. */
  #point(letter: Letter | undefined, isByKeys = false): void {
    if (!letter && !this.#pointed) return;
    const member = this.#member;
    this.#pointed = letter;
    this.#outline(letter, isByKeys);
    if (!letter || !member) return this.#followed?.viewer.pointer.mark();
    const { model, parts } = member.structure;
    letter.element.title = titleOf(letter, model);
    if (isByKeys) this.#status.textContent = letter.element.title;
    const [first, end] = model.residueStarts.subarray(letter.residue);
    const part = parts.findIndex(({ mask }) => mask[first]);
    this.#followed?.viewer.pointer.mark(letter.residue < 0 ? undefined : { member, part, copy: 0, first, end });
  }

  /** With `reveals`, it scrolls the strip to the letter, though never the page. */
  #outline(letter: Letter | undefined, reveals: boolean): void {
    if (letter === this.#marked) return;
    this.#marked?.element.classList.remove('marked');
    letter?.element.classList.add('marked');
    this.#marked = letter;
    if (!letter || !reveals) return;
    const { top, bottom, height } = letter.element.getBoundingClientRect();
    const box = this.element.getBoundingClientRect();
    this.element.scrollTop += Math.min(top - height - box.top, 0) + Math.max(bottom + height - box.bottom, 0);
  }

  /** A drag stays in its chain, and in the rows that are scrolled into view. */
  #reach(from: number, x: number, y: number): number | undefined {
    const letters = this.#letters.filter(({ chain }) => chain === this.#letters[from]?.chain);
    if (!letters.length) return undefined;
    const { top, bottom } = this.element.getBoundingClientRect();
    return this.#places.get(nearestLetter(letters, x, clamp(y, top, bottom)).element);
  }

  #step(place: number, key: string): number | undefined {
    const letters = this.#letters;
    const { chain, element } = letters[place] ?? letters[0];
    // The first line of the letter's block is a full one, unless it is the only line.
    const block = [...element.parentElement!.children] as HTMLElement[];
    const line = block.filter(({ offsetTop }) => offsetTop === block[0].offsetTop).length;
    const places: Record<string, number | undefined> = {
      ArrowLeft: place - 1,
      ArrowRight: place + 1,
      ArrowUp: place - line,
      ArrowDown: place + line,
      Home: letters.findIndex((other) => other.chain === chain),
      End: letters.findLastIndex((other) => other.chain === chain),
    };
    return places[key] === undefined ? undefined : clamp(places[key], 0, letters.length - 1);
  }

  /**
   * A selection of the letters from one to another, as far as they are in the first one's chain and have coordinates.
   */
  #selection(from: number, to: number): string | undefined {
    const member = this.#member;
    const between = this.#letters.slice(Math.min(from, to), Math.max(from, to) + 1);
    const chosen = between.filter(({ chain, residue }) => chain === this.#letters[from]?.chain && residue >= 0);
    if (!member || !chosen.length) return undefined;
    const selection = selectionOf(
      chosen.map(({ residue }) => residue),
      member.structure,
    );
    const name = /^[\w-]+$/.test(member.name) ? member.name : `"${member.name}"`;
    return areSeveral(this.#scene!.members) ? `structure ${name} and ${selection}` : selection;
  }

  #highlight(selection: string | undefined, isFinal: boolean): void {
    const followed = this.#followed;
    if (!followed || !selection) return;
    followed.highlight = selection === 'none' ? undefined : selection;
    // A viewer that is scrolled out of view would otherwise put off its next scene, and so the letters' colours.
    void followed.viewer.currentScene();
    if (isFinal) emit(this.element, 'selection-change', { selection });
  }
}
