// Writes a Python class for each tag.
import { keywordsOf } from './keywords.mjs';

const BASES = { viewer: 'BaseViewer', sheet: 'BasePanels', child: 'Child', follower: 'Follower' };

/** The figure's keywords that are not attributes. */
const BOX = [
  { name: 'width', type: 'int', help: 'Of its box, in CSS pixels.' },
  { name: 'height', type: 'int', help: 'Of its box. With one side given, the two are as 4 to 3.' },
];

const classNameOf = ({ name, role }) =>
  role === 'viewer' ? 'Figure' : name.replace('protein', '').replace(/-(.)/g, (_, letter) => letter.toUpperCase());

const optional = (type) => (type === 'object' ? type : `${type} | None`);
const indented = (lines) => lines.map((line) => line && `    ${line}`);

function wrapped(text, indent = '') {
  const escaped = text.replace(/\s+/g, ' ').replaceAll('\\', '\\\\').replaceAll('"""', '\\"\\"\\"');
  return escaped.match(/\S.{0,87}(?= |$)|\S+/g).map((line, index) => (index ? indent + '    ' : indent) + line);
}

function docstringOf(tag, keywords) {
  const children = tag.holdsText ? 'Its text, and the tags inside it.' : 'The tags inside it.';
  const parameters = [
    ...(tag.reads ? ['source: The same as `src`.'] : []),
    `*children: ${children}`,
    ...keywords.map(({ name, help }) => `${name}: ${help}`),
  ];
  return [
    `"""${wrapped(tag.description).join(' ').replace(/ +/g, ' ')}`,
    '',
    `The tag <${tag.name}>. Each keyword is also an attribute that can be set later.`,
    '',
    'Args:',
    ...parameters.flatMap((line) => wrapped(line, '    ')),
    '"""',
  ];
}

function constructorOf({ reads, holdsText }, keywords) {
  return [
    '@checks_keywords',
    'def __init__(',
    ...indented([
      'self,',
      ...(reads ? ['source: object = None,'] : []),
      `*children: ${holdsText ? 'Tag | str' : 'Tag'},`,
      ...keywords.map(({ name, type }) => `${name}: ${optional(type)} = None,`),
    ]),
    ') -> None:',
    ...indented([
      'super().__init__(',
      ...indented([reads ? 'source,' : 'None,', 'children,', ...keywords.map(({ name }) => `${name}=${name},`)]),
      ')',
    ]),
  ];
}

function classOf(tag) {
  const attributes = keywordsOf(tag);
  const keywords = [...attributes, ...(tag.role === 'viewer' ? BOX : [])];
  const traits = attributes.map(({ name, type, trait, hasDefault }) =>
    type === 'object'
      ? `${name} = traits.${trait}`
      : `${name}: traits.Attribute[${hasDefault ? type : optional(type)}] = traits.${trait}`,
  );
  const body = [
    ...docstringOf(tag, keywords),
    '',
    `_tag_name = "${tag.name}"`,
    ...(tag.holdsText ? ['_shows_text = True'] : []),
    '',
    ...traits,
    '',
    ...constructorOf(tag, keywords),
  ];
  return [`class ${classNameOf(tag)}(${BASES[tag.role]}):`, ...indented(body)].join('\n');
}

/** The text of a module, from what `readTags` gives. */
export const pythonClasses = (tags, version) => `"""A class for each tag. \`npm run build:python\` writes this file."""

from __future__ import annotations

from collections import abc
from os import PathLike
from typing import Literal

from . import _attributes as traits
from ._figure import BasePanels, BaseViewer
from ._spelling import checks_keywords
from ._tag import Child, Follower, Tag

__all__ = ${JSON.stringify(tags.map(classNameOf).sort())}
__version__ = "${version}"


${tags.map(classOf).join('\n\n\n')}
`;
