"""The traits of a tag. Each trait turns a Python value into HTML attributes."""

import os
import re
from numbers import Real
from pathlib import Path
from typing import Literal, Protocol, TypeVar, runtime_checkable

from traitlets import HasTraits, TraitType

from ._confidence import confidence_file, is_matrix
from ._files import Address, file_of_text, plain_address
from ._folder import folder_file, holds_prediction
from ._libraries import map_file, structure_files
from ._node import Value
from ._tables import is_list, table_file, unwrapped

Held = TypeVar("Held")
Reads = Literal["structure", "table", "map"]
#: Attribute values by their HTML names. One keyword can give several, as a simulation gives `src` and `trajectory`.
Written = dict[str, Value]

IDS = {
    "pdb-id": r"\d[a-z\d]{3}|pdb_[a-z\d]{8}",
    "alphafold-id": r"AF-[\w-]+|([OPQ]\d[A-Z\d]{3}\d|[A-NR-Z]\d([A-Z][A-Z\d]{2}\d){1,2})(-\d+)?",
}


@runtime_checkable
class Owner(Protocol):
    def _assign(self, name: str, value: object) -> None: ...


def text_of(given: object, name: str) -> str:
    """An attribute's text. A list of numbers is joined with spaces, and any other list with commas."""
    value = unwrapped(given)
    if isinstance(value, bool):
        return "" if value else "false"
    if isinstance(value, str):
        return value
    if isinstance(value, Real):
        return str(value)
    if is_list(value):
        parts = [unwrapped(part) for part in value]
        separator = " " if all(isinstance(part, Real) for part in parts) else ", "
        return separator.join(text_of(part, name) for part in parts)
    raise TypeError(f"{name} takes text, a number, a bool or a list, not {type(value).__name__}.")


class Attribute(TraitType[Held, Held | None]):
    """A trait that reads as its default until it is set. The viewer, and not Python, checks the value."""

    def __init__(self, html_name: str, default: Held | None = None) -> None:
        super().__init__(default, allow_none=True)
        self.html_name = html_name

    def __set__(self, obj: HasTraits, value: Held | None) -> None:
        assert isinstance(obj, Owner)
        obj._assign(str(self.name), value)

    def write(self, value: object) -> Written:
        return {self.html_name: text_of(value, str(self.name))}


class Switch(Attribute[Held]):
    """An attribute such as `hidden`, which even the text "false" turns on. So False omits the attribute."""

    def write(self, value: object) -> Written:
        return {} if unwrapped(value) in (False, 0) else super().write(value)


class Pattern(Attribute[Held]):
    """A keyword, or an image."""

    def write(self, value: object) -> Written:
        is_address = isinstance(value, os.PathLike) or (isinstance(value, str) and re.search("[./:]", value))
        image = plain_address(value, "image") if is_address else None
        return {self.html_name: (image,)} if image else super().write(value)


class FileAttribute(Attribute[object]):
    def refusal(self, value: object, what: str) -> TypeError:
        return TypeError(f"{self.name} takes {what}, not {type(value).__name__}.")


class Source(FileAttribute):
    def __init__(self, reads: Reads) -> None:
        super().__init__("src")
        self.reads = reads

    def write(self, value: object) -> Written:
        if isinstance(value, str) and self.reads == "structure":
            for html_name, pattern in IDS.items():
                # A file or a prediction's folder takes precedence over an id of the same name.
                is_id = re.fullmatch(pattern, value, re.IGNORECASE)
                if is_id and not Path(value).is_file() and not holds_prediction(Path(value)):
                    return {html_name: value}
        if self.reads == "structure" and (job := folder_file(value)):
            return {"src": (job,)}
        if self.reads == "structure" and (files := structure_files(value)):
            structure, frames = files
            return {"src": (structure,), **({"trajectory": (frames,)} if frames else {})}
        if self.reads != "structure" and (file := map_file(value)):
            return {"src": (file,)}
        address = plain_address(value, self.reads) or (table_file(value) if self.reads == "table" else None)
        if not address:
            raise self.refusal(value, f"a path, a URL, text, bytes or an object that holds a {self.reads}")
        return {"src": (address,)}


class Content(Source):
    def write(self, value: object) -> Written:
        return {"src": (file_of_text(self.reads, value),)} if isinstance(value, str) else super().write(value)


class Trajectory(FileAttribute):
    def __init__(self) -> None:
        super().__init__("trajectory")

    def write(self, value: object) -> Written:
        files = structure_files(value)
        if files and not files[1]:
            raise ValueError(f"This {type(value).__name__} has no frames to play.")
        address = files[1] if files else plain_address(value, "trajectory")
        if not address:
            raise self.refusal(value, "a path, a URL, bytes, or an object of MDAnalysis or MDTraj")
        return {"trajectory": (address,)}


class Confidence(FileAttribute):
    def __init__(self) -> None:
        super().__init__("confidence")

    def write(self, value: object) -> Written:
        # As on a page, one string can name several files.
        if isinstance(value, str) and re.fullmatch(r"[^\s{[]\S*( +\S+)+", value) and not Path(value).is_file():
            value = value.split()
        files = value if isinstance(value, list | tuple) and not is_matrix(value) else [value]
        return {"confidence": tuple(map(self.address_of, files))}

    def address_of(self, value: object) -> Address:
        address = plain_address(value, "confidence") or confidence_file(value)
        if not address:
            raise self.refusal(value, "paths, URLs, bytes, an array or a dict")
        return address
