"""Writes tags as HTML. Every value and every text is escaped here."""

from collections.abc import Callable
from dataclasses import replace
from html import escape

from ._files import File
from ._node import Node, Value

Locate = Callable[[File], str]


def attribute_of(name: str, value: Value, locate: Locate) -> str:
    if isinstance(value, tuple):
        value = " ".join(locate(address) if isinstance(address, File) else address for address in value)
    return f' {name}="{escape(value)}"' if value else f" {name}"


def tag_of(node: Node, locate: Locate, indent: str = "") -> str:
    attributes = "".join(attribute_of(name, value, locate) for name, value in node.attributes.items())
    tags = [child for child in node.children if isinstance(child, Node)]
    if tags and len(tags) == len(node.children):
        inner = f"{indent}  "
        content = "".join(f"\n{inner}{tag_of(tag, locate, inner)}" for tag in tags) + f"\n{indent}"
    else:
        # White space would become part of the text.
        content = "".join(escape(child) if isinstance(child, str) else tag_of(child, locate) for child in node.children)
    return f"<{node.name}{attributes}>{content}</{node.name}>"


def with_followers_beside(node: Node, viewer_id: str) -> list[Node]:
    """Followers come after their viewer, and refer to it by its id, or else by `viewer_id`."""
    if node.name == "protein-panels":
        panels = [
            with_followers_beside(child, f"{viewer_id}-{index + 1}")
            for index, child in enumerate(node.children)
            if isinstance(child, Node)
        ]
        return [replace(node, children=tuple(tag for tags in panels for tag in tags))]
    if not node.followers():
        return [node]
    viewer = replace(node.without_followers(), attributes={"id": viewer_id, **node.attributes})
    tie = {"for": viewer.attributes["id"]}
    return [viewer, *(replace(follower, attributes={**tie, **follower.attributes}) for follower in node.followers())]


def markup_of(node: Node, locate: Locate, viewer_id: str = "figure") -> str:
    """`locate` gives the URL of a file."""
    return "\n".join(tag_of(tag, locate) for tag in with_followers_beside(node, viewer_id))
