/** What Python and the browser share. protein_shader/_widget.py is the other side. */

/** A file, whose bytes are in the trait that `slot` names. */
export interface FileState {
  name: string;
  digest: string;
  slot: `_file${number}`;
}

export interface TagState {
  key: string;
  name: string;
  isFollower: boolean;
  /** The parts of each attribute's text, to be joined with spaces. */
  attributes: Record<string, (string | FileState)[] | undefined>;
  /** For each attribute, a number that grows whenever Python assigns to it, also if its text stays the same. */
  revisions: Record<string, number>;
  /** For each property that a reader can change, a number that grows whenever Python overrules the reader. */
  overruled: Record<string, number | undefined>;
  children: (TagState | string)[];
}

/** A value that the viewer has given to a property. The report is valid while `overruled` equals the tag's number. */
export interface Report {
  value: string | number;
  overruled: number;
  /** False for an automatic view, which is not stored, since a picture of another shape needs another view. */
  isChosen: boolean;
}

export interface State {
  _tree: TagState & { boxStyle: string };
  /** By the key of the tag, and then by the property. */
  _reports: Record<string, Record<string, Report> | undefined>;
  /** The gzipped script, or the id of the widget model that holds the script. */
  _script: DataView<ArrayBuffer> | string;
  /** The same for the second script. It is blank until the figure has a diagram. */
  _diagram_script: DataView<ArrayBuffer> | string;
  [slot: FileState['slot']]: DataView<ArrayBuffer>;
  picked: object | null;
  selection: string | null;
  messages: string[];
}

/** As much of anywidget's model as a figure uses. */
export interface Model {
  get<Name extends keyof State>(name: Name): State[Name];
  set<Name extends keyof State>(name: Name, value: State[Name]): void;
  save_changes(): void;
  on(event: string, listener: () => void): void;
  off(event: string, listener: () => void): void;
}
