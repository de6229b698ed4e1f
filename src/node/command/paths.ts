/** Finds the files that the words of a call name. */
import { existsSync, statSync } from 'node:fs';
import { sep } from 'node:path';
import { isWebAddress } from './addresses.js';

export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

const WILDCARD = /[*?]|\[.+\]/;

/** The shells of Windows expand no wildcards. A pattern that matches nothing stays as it is, as in other shells. */
export async function expandWildcards(word: string): Promise<string[]> {
  if (!WILDCARD.test(word) || isWebAddress(word) || existsSync(word)) return [word];
  const { globSync } = await import('tinyglobby');
  const path = word.replaceAll(sep, '/');
  const folder = path.slice(0, path.lastIndexOf('/', path.search(WILDCARD)) + 1);
  // These are plain characters of a name, as in `model (1).pdb`.
  const pattern = path.slice(folder.length).replace(/[(){}|+@]|(?<!\[)!/g, '\\$&');
  const options = {
    cwd: folder || '.',
    expandDirectories: false,
    onlyDirectories: path.endsWith('/'),
    caseSensitiveMatch: process.platform !== 'win32',
  };
  const matches = globSync(pattern, options).sort();
  return matches.length ? matches.map((match) => `${folder}${match}`) : [word];
}

/** A value is one path, unless it names no file and a part between its spaces does. */
export async function pathsInList(value: string): Promise<string[]> {
  const isFound = (path: string) => isWebAddress(path) || existsSync(path);
  const whole = await expandWildcards(value);
  if (existsSync(whole[0])) return whole;
  const parts = (await Promise.all((value.match(/\S+/g) ?? []).map(expandWildcards))).flat();
  return !parts.length || parts.some(isFound) ? parts : whole;
}
