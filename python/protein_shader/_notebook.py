"""Sends the script once for all the figures of a Jupyter kernel, and not with each figure."""

import uuid
from functools import cache

from IPython.core.getipython import get_ipython
from IPython.core.interactiveshell import ExecutionResult, InteractiveShell
from ipywidgets.widgets.widget import Widget
from traitlets import Bytes

from ._page import script_tags


class ScriptModel(Widget):
    """A widget without a view. The first live figure on a page takes the script from this widget."""

    script = Bytes().tag(sync=True)


class Notebook:
    """Provides the script to a kernel's live figures, and to the outputs of an exported notebook."""

    def __init__(self, shell: InteractiveShell) -> None:
        self._shell = shell
        self._models: dict[bytes, ScriptModel] = {}
        self._cell_has_figure = False
        self._has_diagram = False
        # The cell and the display id of each output that holds the script.
        self._script_outputs: list[tuple[str | None, str]] = []
        shell.events.register("post_run_cell", self._after_cell)

    def script_model_id(self, script: bytes) -> str:
        if script not in self._models or self._models[script].comm is None:
            self._models[script] = ScriptModel(script=script)  # type: ignore[no-untyped-call]
        return str(self._models[script].model_id)

    def note_figure(self, has_diagram: bool) -> None:
        """Records that the running cell shows a figure."""
        self._cell_has_figure = True
        self._has_diagram |= has_diagram

    def _after_cell(self, result: ExecutionResult | None) -> None:
        """The first and the latest cell with a figure hold the script, so that either can be cleared or deleted."""
        cell = result.info.cell_id if result and result.info else None
        # Running a cell has cleared its outputs.
        self._script_outputs = [output for output in self._script_outputs if cell is None or output[0] != cell]
        if not self._cell_has_figure:
            return
        self._cell_has_figure = False
        if len(self._script_outputs) > 1:
            self._publish("", self._script_outputs.pop()[1], update=True)
        display_id = uuid.uuid4().hex
        self._script_outputs.append((cell, display_id))
        self._publish(script_tags(self._has_diagram), display_id, update=False)

    def _publish(self, html: str, display_id: str, update: bool) -> None:
        data = {"text/html": html, "text/plain": ""}
        self._shell.display_pub.publish(data, transient={"display_id": display_id}, update=update)


@cache
def notebook_of(shell: InteractiveShell) -> Notebook:
    return Notebook(shell)


def current_notebook() -> Notebook | None:
    """`None` in a script, a terminal or marimo."""
    shell = get_ipython()
    return notebook_of(shell) if hasattr(shell, "kernel") else None
