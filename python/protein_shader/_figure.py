"""What a figure has besides attributes: a page, an output for notebooks, and `save`."""

import errno
import json
import os
import re
import shutil
import uuid
import warnings
from pathlib import Path
from tempfile import TemporaryDirectory

from traitlets import Bunch, CInt, observe

from ._command import draw
from ._notebook import current_notebook
from ._page import Box, downloads_of, iframe_of, output_of, page_of
from ._preview import preview_of
from ._report import Report
from ._spelling import checks_keywords
from ._widget import TagWidget

#: A viewer's default box: its width in CSS pixels, and the ratio of width to height.
USUAL_WIDTH = 640
ASPECT = 4 / 3
#: Panels take at most this width in a notebook. Only a frame takes the height, since they find their own.
PANELS_BOX = (800, 720)

Options = dict[str, object]


def write_whole(path: Path, text: str) -> None:
    """Writes a file whole or not at all. A link stays a link, and a file keeps its mode."""
    content = text.encode()
    path = Path(os.path.realpath(path))
    if blocking := next((parent for parent in path.parents if parent.is_file()), None):
        raise NotADirectoryError(errno.ENOTDIR, f"{blocking} is a file, not a folder")
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".protein-shader-{uuid.uuid4().hex}.tmp")
    try:
        draft.write_bytes(content)
        if path.exists():
            shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


class BaseFigure(TagWidget):
    # ipywidgets 7, which Colab has, would show the figure with this method, and ignore `_repr_mimebundle_`.
    _ipython_display_ = None

    @property
    def page(self) -> str:
        """A page that holds the script and the files, and that the figure fills."""
        return page_of(self._node())

    @property
    def iframe(self) -> str:
        """`page` in an `<iframe>`, for an app or a template."""
        return iframe_of(self._node(), self._frame_width(), self._box()[1])

    @checks_keywords
    def save(
        self,
        path: str | os.PathLike[str],
        *,
        size: tuple[int, int] | None = None,
        width: int | str | None = None,
        height: int | str | None = None,
        dpi: float | None = None,
        background: str | None = None,
        fps: float | None = None,
        duration: float | None = None,
        diagram: bool = False,
    ) -> None:
        """Writes the figure to a file, with the view and the model that the reader chose. No browser is needed.

        Args:
            path: The extension gives the type, such as .png, .svg, .pdf, .gif, .cif or .html. All but .html need Node.
            size: The box, in CSS pixels. By default the figure's `width` and `height`, or else (800, 600).
            width: In pixels, with which lines and text grow. Or on paper, as "89mm", where text keeps its size.
            height: The same for the height. With only a width or a height, the picture has the box's shape.
            dpi: The resolution. By default 300 for a size on paper.
            background: A CSS colour, or "transparent". By default white.
            fps: The frames a second of a movie.
            duration: The seconds of a movie.
            diagram: Draws the flat diagram of the ligand in place of the picture.

        Raises:
            ValueError: The extension or an option is wrong.
            RuntimeError: Node is missing, or the figure cannot be drawn or written.
        """
        output = Path(path).expanduser()
        options: Options = {
            "size": "x".join(map(str, size)) if isinstance(size, tuple | list) else size,
            "width": width,
            "height": height,
            "dpi": dpi,
            "background": background,
            "fps": fps,
            "duration": duration,
            "diagram": diagram or None,
        }
        if output.suffix.lower() in (".html", ".htm"):
            messages = self._save_page(output, [name for name, value in options.items() if value is not None])
        else:
            messages = draw(self._node(), output, self._with_box(options))
        for message in messages:
            # Level 3 skips the wrapper that `checks_keywords` adds.
            warnings.warn(message, stacklevel=3)

    def _frame_width(self) -> int | None:
        return None

    def _with_box(self, options: Options) -> Options:
        return options

    def _save_page(self, output: Path, options: list[str]) -> list[str]:
        if options:
            raise ValueError(f"{output} was not saved: a page fills its window, and takes no {' or '.join(options)}.")
        try:
            write_whole(output, self.page)
        except OSError as error:
            raise RuntimeError(f"{output} was not saved: {error.strerror}.") from error
        return [f"{output.name} needs the network for {name}." for name in downloads_of(self._node())]

    def _repr_mimebundle_(self, **kwargs: object) -> tuple[dict[str, object], dict[str, object]] | None:
        """A host that has no widgets, such as an exported notebook, shows the HTML."""
        bundle = super()._repr_mimebundle_()
        notebook = current_notebook()
        if bundle and notebook:
            notebook.note_figure(self._node().has_diagram())
            preview = preview_of(self._node(), self._box())
            bundle[0]["text/html"] = output_of(self._node(), self._box(), preview)
            if preview:
                bundle[0]["image/png"] = preview
        return bundle


class BaseViewer(BaseFigure):
    width = CInt(None, allow_none=True, min=1)
    height = CInt(None, allow_none=True, min=1)

    def report(self) -> Report:
        """What the figure has measured, for the model on show. Its "summary" is one flat row. It needs Node.

        Raises:
            RuntimeError: Node is missing, or a file of the figure cannot be read.
        """
        with TemporaryDirectory() as folder:
            output = Path(folder, "report.json")
            for message in draw(self._node(), output, {}, failure="Nothing was measured"):
                warnings.warn(message, stacklevel=2)
            reports: list[Report] = json.loads(output.read_text(encoding="utf-8"))
        return reports[0]

    def _box(self) -> Box:
        width = self.width or (round(self.height * ASPECT) if self.height else USUAL_WIDTH)
        return width, self.height or max(round(width / ASPECT), 1)

    @observe("width", "height")
    def _resize(self, _change: Bunch) -> None:
        self._changed()

    def _frame_width(self) -> int | None:
        return self.width

    def _with_box(self, options: Options) -> Options:
        """On paper the box only gives the shape, so that text keeps its size."""
        if options["size"] is not None or not (self.width or self.height):
            return options
        width, height = self._box()
        lengths = {
            side: re.fullmatch(r"(\d*\.?\d+) ?(mm|cm|in|pt)", str(options[side])) for side in ("width", "height")
        }
        if not any(lengths.values()):
            return {**options, "size": f"{width}x{height}"}
        if lengths["width"] and options["height"] is None and not self._node().followers():
            amount, unit = lengths["width"].groups()
            return {**options, "height": f"{float(amount) * height / width:f}{unit}"}
        return options


class BasePanels(BaseFigure):
    def _box(self) -> Box:
        return PANELS_BOX

    def _check_child(self, child: object) -> None:
        if not isinstance(child, BaseViewer):
            super()._check_child(child)
