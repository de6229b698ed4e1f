"""The numbers and the contact sheet of many models, from one run of the command."""

import json
import os
import re
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from ._attributes import Source
from ._command import error_of, run, words_of, write_file, write_input
from ._files import File, Readable, is_url
from ._generated import Figure
from ._libraries import structure_files
from ._node import Node
from ._progress import progress_bar
from ._report import Report, Row
from ._tag import SOURCES, Tag

#: The command's last message for several inputs, and its message for a failure of the whole call.
LAST_LINE = re.compile(r"Wrote \d+ of \d+ \w+\.")
WHOLE_FAILURE = "protein-shader: "


def input_of(source: object, folder: Path) -> str:
    """The command reads a path itself, and so finds the scores beside it. Any other source is written into `folder`."""
    if isinstance(source, os.PathLike):
        return str(Path(source).expanduser().absolute())
    if isinstance(source, str) and "\n" not in source.strip() and not source.startswith("data:"):
        return source if is_url(source) else os.path.expanduser(source)  # noqa: PTH111 - a Path would drop a last slash
    trait = Source("structure")
    trait.name = "sources"
    written = trait.write(source)
    address = written["src"][0]
    if "trajectory" in written or not isinstance(address, File):
        raise TypeError("Among many sources, each is one file. Save this one, and give its path.")
    return str(write_file(address, folder))


def listed(sources: object) -> list[object]:
    is_one = isinstance(sources, str | bytes | os.PathLike | Readable) or structure_files(sources)
    return list(sources) if isinstance(sources, Iterable) and not is_one else [sources]


def template_of(tags: tuple[Tag, ...], attributes: Mapping[str, object]) -> Node:
    if given := [name for name in SOURCES if name in attributes]:
        raise TypeError(f"The sources come first, so there is no {given[0]}.")
    figure = Figure(None, *tags, **attributes)  # type: ignore[arg-type]
    try:
        return figure._node()
    finally:
        figure.close()
        figure.children = ()


def run_series(
    sources: object, template: Node, output: Path, options: Mapping[str, object], progress: bool, failure: str
) -> None:
    """Warns of each input that fails. It raises only if the whole call does."""
    with TemporaryDirectory() as name, progress_bar(progress) as on_progress:
        folder = Path(name)
        inputs = [input_of(source, folder / str(number)) for number, source in enumerate(listed(sources), 1)]
        if not inputs:
            raise ValueError(f"{failure}: there are no sources.")
        target = options["align-to"]
        given = {
            **options,
            "align-to": None if target is None else input_of(target, folder / "target"),
            "template": write_input(template, folder),
            "output": output.absolute(),
        }
        code, lines = run([*words_of(template, given), "--", *inputs], folder, Path.cwd(), on_progress=on_progress)
    whole = [line for line in lines if line.startswith(WHOLE_FAILURE)]
    if whole or code not in (0, 1) or not output.exists():
        raise error_of(code, whole or lines, failure)
    for line in lines:
        if not LAST_LINE.match(line):
            warnings.warn(line.replace(": warning: ", ": ", 1), stacklevel=3)


def measure(
    sources: object,
    *tags: Tag,
    align_to: object = None,
    each_model: bool = False,
    jobs: int | None = None,
    progress: bool = True,
    **attributes: object,
) -> list[Row]:
    """The numbers of many models: a row for each, in their order, for `pandas.DataFrame`.

    Args:
        sources: Paths of files or of predictions' folders, patterns such as "runs/*/", ids, or what `Figure` takes.
        *tags: What to measure, such as `Interface()`.
        align_to: A structure to lay each on, for the RMSDs and the TM-score.
        each_model: Whether each model of a job, an ensemble or a docking gets a row.
        jobs: The threads. By default one for each core.
        progress: Whether to show a bar, on a terminal or in a notebook.
        **attributes: Any keyword of `Figure`.

    Returns:
        Dicts with the same keys, and `None` where one does not apply. A source that fails has its cause in "error".
    """
    options = {"align-to": align_to, "each-model": bool(each_model), "jobs": jobs}
    with TemporaryDirectory() as folder:
        output = Path(folder, "reports.json")
        run_series(sources, template_of(tags, attributes), output, options, progress, "Nothing was measured")
        reports: list[Report] = json.loads(output.read_text(encoding="utf-8"))
    summaries = [report["summary"] for report in reports]
    # The fullest row has the columns in their usual order.
    columns = dict.fromkeys(key for summary in sorted(summaries, key=len, reverse=True) for key in summary)
    return [{column: summary.get(column) for column in columns} for summary in summaries]


def save_sheet(
    sources: object,
    path: str | os.PathLike[str],
    *tags: Tag,
    caption: str | None = None,
    columns: int | None = None,
    align_to: object = None,
    each_model: bool = False,
    width: int | str | None = None,
    height: int | str | None = None,
    dpi: float | None = None,
    background: str | None = None,
    progress: bool = True,
    **attributes: object,
) -> None:
    """Writes one figure with a panel for each of many models, at one scale and with one legend.

    Args:
        sources: As for `measure`. One that fails gives a warning, and has its cause in its panel.
        path: A .pdf, which takes as many pages as it needs, or a .png, .svg or .tif.
        *tags: What each panel shows, such as `Site()`.
        caption: The text under each, with fields of `measure`'s rows, as "{name}: {ipsae}". By default its name.
        columns: The panels in a row.
        align_to: A structure to lay each on, whose view all then have.
        each_model: Whether each model of a job, an ensemble or a docking gets a panel.
        width: In pixels, or on paper, as "183mm".
        height: The same for the height. For a PDF, the most that a page takes.
        dpi: The resolution. By default 300 on paper.
        background: A CSS colour, or "transparent". By default white.
        progress: Whether to show a bar, on a terminal or in a notebook.
        **attributes: Any other keyword of `Figure`.
    """
    options = {
        "sheet": True,
        "caption": caption,
        "columns": columns,
        "align-to": align_to,
        "each-model": bool(each_model),
        "width": width,
        "height": height,
        "dpi": dpi,
        "background": background,
    }
    output = Path(path).expanduser()
    run_series(sources, template_of(tags, attributes), output, options, progress, f"{output} was not saved")
