/** What a legend calls a structure. */
import type { FileSource } from '../description.js';
import type { SceneMember } from '../members/member.js';

/** An id, or the name of a file. A `data:` or `blob:` address has no such name, unless it ends in `#name`. */
function fileNameOf({ address, data }: FileSource = {}): string {
  if (data instanceof File) return data.name;
  const [text = ''] = Object.values(address ?? {});
  const [path, fragment = ''] = text.split('#');
  const name = /^(blob|data):/.test(path) ? fragment : path.split('?')[0].split('/').at(-1)!;
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** The page's name for a structure, or else its id or the name of its file. */
export const nameOf = ({ name, entry }: SceneMember): string =>
  (/^(main|structure\d+)$/.test(name) && fileNameOf(entry.source).split('.')[0]) || name;
