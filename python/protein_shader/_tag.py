"""What all tags share: attributes, children, and notifying the enclosing figures of a change."""

import itertools
from collections.abc import Iterable, Iterator
from typing import ClassVar
from weakref import WeakSet

from traitlets import HasTraits

from ._attributes import Attribute, Written, text_of
from ._files import File
from ._markup import markup_of
from ._node import Node
from ._spelling import suggestion

#: The keywords that give a tag its file. At most one is set.
SOURCES = ("src", "data", "pdb_id", "alphafold_id")

#: Each property that a reader can change in the viewer, and the keywords whose change in Python discards that choice.
OVERRULED_BY = {
    "camera": (*SOURCES, "assembly", "focus_on", "up", "turn", "step"),
    "model": (*SOURCES, "trajectory", "step"),
    "highlight": ("step",),
    "step": (),
}

#: Gives keys to tags and numbers to assignments.
counter = itertools.count(1)


class Tag(HasTraits):
    _tag_name: ClassVar[str]
    _shows_text: ClassVar[bool] = False

    def __init__(self, source: object, children: tuple["Tag | str", ...], **keywords: object) -> None:
        self._key = str(next(counter))
        self._parents: WeakSet[Tag] = WeakSet()
        self._children: tuple[Tag | str, ...] = ()
        # By keyword: the value that Python gave, and the HTML attributes that were made of that value.
        self._given: dict[str, object] = {}
        self._written: dict[str, Written] = {}
        # By attribute: the number of the last assignment, so that the viewer also notices one that changes no text.
        self._revisions: dict[str, int] = {}
        # By property: what the reader chose, and the number of the last assignment that overruled such a choice.
        self._chosen: dict[str, str] = {}
        self._overruled: dict[str, int] = {}
        super().__init__()

        if isinstance(source, Tag):
            children = (source, *children)
            source = None
        sources = [name for name, value in [("source", source), *keywords.items()] if value is not None]
        sources = [name for name in sources if name in ("source", *SOURCES)]
        if len(sources) > 1:
            raise TypeError(f"{type(self).__name__} takes one source, but was given {' and '.join(sources)}.")
        for name, value in [("src", source), *keywords.items()]:
            if value is not None:
                setattr(self, name, value)
        self.children = children

    @property
    def children(self) -> tuple["Tag | str", ...]:
        """The tags and the text inside this tag. Assign to `children` to replace them."""
        return self._children

    @children.setter
    def children(self, children: Iterable["Tag | str"]) -> None:
        new = (children,) if isinstance(children, Tag | str) else tuple(children)
        for child in new:
            self._check_child(child)
        for tag in self._child_tags():
            tag._parents.discard(self)
        self._children = new
        for tag in self._child_tags():
            tag._parents.add(self)
        self._changed()

    def add(self, *children: "Tag | str") -> None:
        """Appends tags or text to this tag's children."""
        self.children = (*self._children, *children)

    def remove(self, *children: "Tag | str") -> None:
        """Removes tags or text from this tag's children."""
        for child in children:
            if child not in self._children:
                raise ValueError(f"{child!r} is not a child of this {type(self).__name__}.")
        self.children = [child for child in self._children if child not in children]

    @property
    def html(self) -> str:
        """The tags as text. A file from the disk is named by its path, and any other file becomes a `data:` URL."""
        return markup_of(self._node(), File.url)

    def __setattr__(self, name: str, value: object) -> None:
        if not name.startswith("_") and not hasattr(type(self), name):
            names = [trait for trait in self.trait_names() if not trait.startswith("_")]
            raise AttributeError(f'{type(self).__name__} has no attribute "{name}".{suggestion(name, names)}')
        super().__setattr__(name, value)

    def __repr__(self) -> str:
        def brief(value: object) -> str:
            text = repr(value) if not isinstance(value, str | bytes) or len(value) < 80 else ""
            return text if 0 < len(text) < 80 and "\n" not in text else f"<{type(value).__name__}>"

        keywords = (f"{name}={brief(value)}" for name, value in self._given.items())
        return f"{type(self).__name__}({', '.join([*map(repr, self._children), *keywords])})"

    def _check_child(self, child: object) -> None:
        title = type(self).__name__
        if isinstance(child, str) and self._shows_text:
            return
        if not isinstance(child, Child | Follower):
            hint = f" {child[:40]!r} needs a keyword or a tag round it." if isinstance(child, str) else ""
            hint = " Put figures side by side with Panels()." if isinstance(child, Tag) else hint
            raise TypeError(f"A {title} holds tags such as Layer(), not {type(child).__name__}.{hint}")
        if isinstance(child, Follower) and isinstance(self, Child | Follower):
            raise TypeError(f"A {type(child).__name__} goes directly in a Figure, not in a {title}.")
        if self in child._descendants():
            raise ValueError(f"A {title} cannot be inside itself.")

    def _child_tags(self) -> list["Tag"]:
        return [child for child in self._children if isinstance(child, Tag)]

    def _descendants(self) -> Iterator["Tag"]:
        yield self
        for tag in self._child_tags():
            yield from tag._descendants()

    def _attribute(self, name: str) -> Attribute[object]:
        trait: Attribute[object] = getattr(type(self), name)
        return trait

    def _assign(self, name: str, value: object) -> None:
        """Handles an assignment from Python. An assignment that raises changes nothing."""
        written = {} if value is None else self._attribute(name).write(value)
        values = {name: value}
        if written != self._written.get(name, {}):
            overruled = [choice for choice, causes in OVERRULED_BY.items() if name in causes and self.has_trait(choice)]
            for choice in overruled:
                self._overrule(choice)
                # After a change of `focus_on` or the like, the viewer moves the camera itself.
                if name in SOURCES or choice != "camera":
                    values[choice] = self._given.get(choice)
        if name in SOURCES and value is not None:
            values.update({other: None for other in SOURCES if other != name and other in self._given})
        for keyword, given in values.items():
            self._store(keyword, given, written if keyword == name else self._written.get(keyword, {}))
        self._changed()
        with self.hold_trait_notifications():
            for keyword, given in values.items():
                self.set_trait(keyword, self._attribute(keyword).default_value if given is None else given)

    def _store(self, name: str, value: object, written: Written) -> None:
        revision = next(counter)
        for html_name in (self._attribute(name).html_name, *self._written.get(name, ()), *written):
            self._revisions[html_name] = revision
        if name in OVERRULED_BY:
            self._overrule(name)
        if value is None:
            self._given.pop(name, None)
            self._written.pop(name, None)
        else:
            self._given[name] = value
            self._written[name] = written

    def _overrule(self, name: str) -> None:
        self._chosen.pop(name, None)
        self._overruled[name] = next(counter)

    def _apply_report(self, name: str, value: object, overruled: int, is_chosen: bool) -> None:
        """Takes a value from the viewer, unless the viewer sent it before receiving an assignment that overrules it."""
        if name not in OVERRULED_BY or not self.has_trait(name) or overruled != self._overruled.get(name, 0):
            return
        if is_chosen:
            self._chosen[name] = text_of(value, name)
        else:
            self._chosen.pop(name, None)
        self.set_trait(name, value)

    def _changed(self) -> None:
        for parent in list(self._parents):
            parent._changed()

    def _attributes(self) -> Written:
        """The source's attributes come first, so that a `trajectory` replaces any frames that came with the source."""
        names = sorted(self._written, key=lambda name: name not in SOURCES)
        return {html_name: value for name in names for html_name, value in self._written[name].items()}

    def _node(self) -> Node:
        """The tag as it is on show, including what the reader chose."""
        children = tuple(child if isinstance(child, str) else child._node() for child in self._children)
        return Node(self._tag_name, {**self._attributes(), **self._chosen}, children, isinstance(self, Follower))


class Child(Tag):
    """A tag that adds to the picture."""


class Follower(Tag):
    """A tag that stands under the picture and follows the viewer, such as a sequence strip or a diagram."""
