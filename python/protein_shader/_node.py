"""A tag as plain data, from which the markup and the widget's state are written."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from ._files import Address, File

#: An attribute's text, or the files and URLs that the attribute names.
Value = str | tuple[Address, ...]


@dataclass(frozen=True)
class Node:
    name: str
    attributes: Mapping[str, Value]
    children: tuple["Node | str", ...]
    #: Whether the tag stands beside its viewer, and not inside.
    is_follower: bool

    def descendants(self) -> Iterator["Node"]:
        """This node, and all the tags inside it."""
        yield self
        for child in self.children:
            if isinstance(child, Node):
                yield from child.descendants()

    def followers(self) -> list["Node"]:
        """The children that stand beside this tag. Those of panels are panels, and stay inside."""
        tags = [child for child in self.children if isinstance(child, Node)]
        return [tag for tag in tags if tag.is_follower and self.name != "protein-panels"]

    def without_followers(self) -> "Node":
        return replace(self, children=tuple(child for child in self.children if child not in self.followers()))

    def has_diagram(self) -> bool:
        return any(node.name == "protein-diagram" for node in self.descendants())

    def addresses(self) -> list[Address]:
        values = (value for node in self.descendants() for value in node.attributes.values())
        return [address for value in values if isinstance(value, tuple) for address in value]

    def files(self) -> list[File]:
        return [address for address in self.addresses() if isinstance(address, File)]
