/** What the page has to say, and when it is drawn anew. */

const MAX_NOTICES = 4;

export const status = {
  notices: [] as string[],
  /** The label of the button whose file is being made. */
  saving: '',
  /** How many drops are being read, or wait their turn. */
  openings: 0,
  isDraggedOver: false,
};

const listeners: (() => void)[] = [];

export const onChange = (listener: () => void) => void listeners.push(listener);

export function changed(change: Partial<typeof status> = {}): void {
  Object.assign(status, change);
  for (const listener of listeners) listener();
}

export function notify(message: string): void {
  changed({ notices: [...new Set([...status.notices, message])].slice(0, MAX_NOTICES) });
}
