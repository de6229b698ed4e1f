import type { Id } from '../scene/description.js';
import type { Reports } from '../viewer/page.js';
import type { Child } from './children/child.js';
import type { Configurable } from './configurable.js';
import { emit, emitError } from './events.js';
import { updateFollowers } from './followers.js';

/** Who hears a viewer's reports. */
interface Listeners {
  viewer: Configurable<object>;
  children(): Child[];
  /** Brings the box up to date at once. */
  updateBox(): void;
}

/** Turns a viewer's reports into events on the tags that they are about. */
export function reportsTo({ viewer, children, updateBox }: Listeners): Reports {
  const tagOf = (id?: Id) => children().find(({ entryId }) => entryId === id) ?? viewer;
  // A child that has been taken out hears no more, even before the next description.
  const present = () => children().filter((child) => viewer.contains(child) || viewer.shadowRoot!.contains(child));

  return {
    change: () => viewer.requestUpdate(),
    progress: (id, loaded, total) => emit(tagOf(id), 'progress', { loaded, total }),
    content: (id, content) => Object.assign(tagOf(id).file!, { content, hasFailed: false }),
    load(id, { structures: [structure] }, isNewFile) {
      const tag = tagOf(id);
      // A table can be read, and still lack the column that is asked for.
      if (tag.file?.hasFailed) return;
      if (isNewFile) for (const message of structure?.warnings ?? []) emit(tag, 'warning', { message });
      emit(tag, 'load', { structure });
    },
    model(id, model, isPlaying) {
      const tag = tagOf(id);
      if (isPlaying) tag.file!.overrides.model = model;
      emit(tag, 'model-change', { model });
    },
    error(error, id) {
      // A child with a file hears of its own failures, as an image does. All others are the viewer's.
      const { file } = tagOf(id);
      if (id !== undefined && file) file.hasFailed = true;
      // The message is in the box by the time that a listener looks.
      updateBox();
      emitError(file ? tagOf(id) : viewer, error);
    },
    warning: (attribute, value, cause) => viewer.warn(attribute, value, cause),
    scene(scene) {
      for (const child of present()) child.showScene?.(scene);
      updateFollowers();
    },
    frame: (scene, view) => present().forEach((child) => child.showFrame?.(scene, view)),
    camera: (camera) => emit(viewer, 'camera-change', { camera }),
    detail: (stats) => emit(viewer, 'lod-change', stats),
    hover: (atom) => emit(viewer, 'atom-hover', { atom }),
  };
}
