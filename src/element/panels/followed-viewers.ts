import type { Scene } from '../../scene/scene.js';
import type { Configurable } from '../configurable.js';
import { ProteinShaderElement } from '../protein-shader.js';

/** The viewer that a panel is, or that it follows. */
export function viewerOf(tag: Configurable, tags: Element[]): ProteinShaderElement | undefined {
  const id = tag.values.for as string | undefined;
  const candidates = id
    ? [tags.find((other) => other.id === id), (tag.getRootNode() as Document).getElementById?.(id)]
    : tags;
  return [tag, ...candidates].find((candidate) => candidate instanceof ProteinShaderElement);
}

/** The scene that the first diagram of a `<protein-panels>` shows. */
export function firstDiagramScene(sheet: Element): Scene | undefined {
  const tags = [...sheet.querySelectorAll(':scope > :not([hidden])')];
  const first = tags.find((tag): tag is Configurable => tag.localName === 'protein-diagram' && 'values' in tag);
  return first && viewerOf(first, tags)?.viewer.scene;
}
