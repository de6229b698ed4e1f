import type { ProteinShaderEventDetails } from '../../src/element/events.js';
import type { Model } from './state.js';

interface Message {
  text: string;
  element: Element;
  attribute?: string;
  isError: boolean;
}

const FILE_ATTRIBUTES = ['src', 'pdb-id', 'alphafold-id', 'format', 'trajectory', 'confidence'];

/** Lists warnings under the viewer, and sends warnings and errors to Python. The viewer shows errors in its box. */
export class Messages {
  readonly list = Object.assign(document.createElement('div'), {
    className: 'protein-shader-messages',
    role: 'status',
  });
  #messages: Message[] = [];

  constructor(
    private readonly root: Element,
    private readonly model: Model,
  ) {
    for (const type of ['warning', 'error']) {
      // An error does not bubble.
      root.addEventListener(type, (event) => this.#addFromEvent(event), { capture: true });
    }
  }

  warn(text: string): void {
    this.#add({ text, element: this.root, isError: false });
  }

  /** Drops the messages that an assignment may have fixed. The viewer repeats any that still apply. */
  forget(element: Element, attribute: string): void {
    const isViewer = element.matches('protein-shader, protein-panels');
    const isNewFile = FILE_ATTRIBUTES.includes(attribute);
    const mayBeFixed = (message: Message) => {
      if (message.element !== element) return isViewer && isNewFile && message.element !== this.root;
      return isNewFile || (message.attribute ? message.attribute === attribute : !isViewer || message.isError);
    };
    this.#messages = this.#messages.filter((message) => !mayBeFixed(message));
  }

  /** Shows the messages whose elements are still in the figure, and sends them to Python. */
  show(): void {
    this.#messages = this.#messages.filter(({ element }) => this.root.contains(element));
    const textsOf = (messages: Message[]) => [...new Set(messages.map(({ text }) => text))];
    const warnings = textsOf(this.#messages.filter(({ isError }) => !isError));
    this.list.replaceChildren(
      ...warnings.map((textContent) => Object.assign(document.createElement('p'), { textContent })),
    );
    const texts = textsOf(this.#messages);
    if (JSON.stringify(texts) === JSON.stringify(this.model.get('messages'))) return;
    this.model.set('messages', texts);
    this.model.save_changes();
  }

  #addFromEvent(event: Event): void {
    if (!(event instanceof CustomEvent)) return;
    const { message, attribute } = event.detail as ProteinShaderEventDetails['warning'];
    this.#add({ text: message, element: event.target as Element, attribute, isError: event.type === 'error' });
  }

  #add(message: Message): void {
    if (this.#messages.some(({ text, element }) => text === message.text && element === message.element)) return;
    this.#messages.push(message);
    this.show();
  }
}
