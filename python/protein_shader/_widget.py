"""Syncs a tag with its viewers in a browser, both ways. python/frontend/state.ts is the other side."""

from __future__ import annotations

from typing import TypedDict

from anywidget import AnyWidget
from traitlets import Bunch, Bytes, Dict, TraitType, Unicode, default, observe

from ._assets import asset_text, gzipped_diagram_script, gzipped_script
from ._files import File
from ._notebook import current_notebook
from ._page import Box, box_style
from ._tag import Follower, Tag


class Residue(TypedDict):
    index: int
    name: str
    number: int
    insertion_code: str
    chain_id: str
    kind: str
    region: str | None


class Atom(TypedDict):
    index: int
    name: str
    element: str
    x: float
    y: float
    z: float
    b_factor: float
    occupancy: float
    alt_loc: str
    residue: Residue
    structure_name: str


class Report(TypedDict):
    value: object
    overruled: int
    isChosen: bool


def shared_script(gzipped: bytes) -> bytes | str:
    """In a kernel, the id of the one model that holds a script."""
    notebook = current_notebook()
    return notebook.script_model_id(gzipped) if notebook else gzipped


class TagWidget(Tag, AnyWidget):
    _esm = asset_text("widget.js")
    _css = asset_text("figure.css")

    #: The atom that was last clicked.
    picked: TraitType[Atom | None, Atom | None] = TraitType(None, allow_none=True, read_only=True).tag(sync=True)
    #: What was last chosen on a sequence strip, a plot of errors or a diagram.
    selection = Unicode(None, allow_none=True, read_only=True).tag(sync=True)
    #: The viewer's present warnings and errors.
    messages: TraitType[list[str], list[str]] = TraitType(read_only=True).tag(sync=True)

    _tree: Dict[str, object] = Dict().tag(sync=True)
    _reports: Dict[str, dict[str, Report]] = Dict().tag(sync=True)
    # The gzipped script, or the id of the widget model that holds the script.
    _script: TraitType[bytes | str, bytes | str] = TraitType().tag(sync=True)
    # The same for the second script, once the figure has a diagram.
    _diagram_script: TraitType[bytes | str, bytes | str] = TraitType("").tag(sync=True)

    def __init__(self, source: object, children: tuple[Tag | str, ...], **keywords: object) -> None:
        self._is_initialised = False
        # The digest of the file in each file trait. With a trait for each, one file can be sent without the others.
        self._slots: dict[str, str | None] = {}
        super().__init__(source, children, **keywords)
        self.on_msg(self._on_message)
        self._is_initialised = True
        self._changed()

    @default("messages")
    def _no_messages(self) -> list[str]:
        return []

    @default("_script")
    def _find_script(self) -> bytes | str:
        return shared_script(gzipped_script())

    def _on_message(self, _widget: object, content: object, _buffers: object) -> None:
        if content == "send-script":
            self._script = gzipped_script()
        elif content == "send-diagram-script":
            self._diagram_script = gzipped_diagram_script()

    def open(self) -> None:
        """Opening sends a widget to the browser, where it is never freed, so this waits until the figure is shown."""
        if self._is_initialised and self.comm is None:
            self._update()
            super().open()

    @property
    def model_id(self) -> str:
        self.open()
        return str(self.comm.comm_id)

    def _changed(self) -> None:
        super()._changed()
        if self._is_initialised and self.comm is not None:
            self._update()

    def _update(self) -> None:
        with self.hold_sync():
            node = self._node()
            self._sync_files(node.files())
            if node.has_diagram() and not self._diagram_script:
                self._diagram_script = shared_script(gzipped_diagram_script())
            self._tree = {**self._state_of(self), "boxStyle": box_style(self._box())}

    def _box(self) -> Box:
        """In CSS pixels."""
        raise NotImplementedError

    def _sync_files(self, files: list[File]) -> None:
        contents = {file.digest: file.content for file in files}
        for slot, digest in self._slots.items():
            if digest not in contents:
                self._slots[slot] = None
                self.set_trait(slot, None)
        for digest, content in contents.items():
            if digest not in self._slots.values():
                slot = next((slot for slot, held in self._slots.items() if held is None), f"_file{len(self._slots)}")
                if slot not in self._slots:
                    self.add_traits(**{slot: Bytes(None, allow_none=True).tag(sync=True)})
                self._slots[slot] = digest
                self.set_trait(slot, content)

    def _state_of(self, tag: Tag) -> dict[str, object]:
        slots = {digest: slot for slot, digest in self._slots.items()}

        def part_of(address: File | str) -> object:
            if isinstance(address, str):
                return address
            return {"name": address.name, "digest": address.digest, "slot": slots[address.digest]}

        return {
            "key": tag._key,
            "name": tag._tag_name,
            "isFollower": isinstance(tag, Follower),
            "attributes": {
                name: [value] if isinstance(value, str) else [part_of(address) for address in value]
                for name, value in tag._attributes().items()
            },
            "revisions": dict(tag._revisions),
            "overruled": dict(tag._overruled),
            "children": [child if isinstance(child, str) else self._state_of(child) for child in tag.children],
        }

    @observe("_reports")
    def _apply_reports(self, _change: Bunch) -> None:
        for tag in list(self._descendants()):
            for name, report in self._reports.get(tag._key, {}).items():
                tag._apply_report(name, report["value"], report["overruled"], report["isChosen"])
