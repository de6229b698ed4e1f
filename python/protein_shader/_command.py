"""Draws a figure with the command `protein-shader`, which comes with the package and runs in Node."""

import json
import os
import subprocess
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import quote

from ._assets import ASSETS
from ._files import File
from ._markup import markup_of
from ._node import Node
from ._programs import check_version, command_environment, find_node

SCRIPT = ASSETS / "command" / "command.js"
#: The command, which stops once its standard input is closed.
STOPPABLE_SCRIPT = SCRIPT.with_name("until-input-ends.js")
#: The command replaces `{name}` in the output's path with the input's name. With this input, the path stays as given.
INPUT = "{name}.html"
#: The command's exit code for a wrong option.
WRONG_CALL = 2
#: The seconds that the command gets to remove its drafts, once it is told to stop.
STOP_SECONDS = 5
#: It is told how many inputs or frames are done, and how many there are.
OnProgress = Callable[[int, int], None]


def write_file(file: File, folder: Path) -> Path:
    folder.mkdir(exist_ok=True)
    (folder / file.name).write_bytes(file.content)
    return folder / file.name


def write_input(figure: Node, folder: Path) -> Path:
    """Each file goes in a separate folder, since two files can have the same name."""

    def locate(file: File) -> str:
        return quote(write_file(file, folder / file.digest[:16]).relative_to(folder).as_posix())

    (folder / INPUT).write_text(markup_of(figure.without_followers(), locate), encoding="utf-8")
    return folder / INPUT


def words_of(figure: Node, options: Mapping[str, object]) -> list[str]:
    """An option that is `True` stands without a value. The command makes panels of the figure's followers."""
    given = {name: value for name, value in options.items() if value is not None and value is not False}
    words = [f"--{name}" if value is True else f"--{name}={value}" for name, value in given.items()]
    return words + [f"--tags={markup_of(follower, File.url)}" for follower in figure.followers()]


def run(
    words: list[str], scratch: Path, cwd: Path, timeout: float | None = None, on_progress: OnProgress | None = None
) -> tuple[int, list[str]]:
    """Gives the exit code and the messages. On an interrupt, `subprocess.run` would kill Node at once."""
    arguments, messages = scratch / "arguments.json", scratch / "messages.txt"
    arguments.write_text(json.dumps(words), encoding="utf-8")
    read_end, write_end = os.pipe()
    with (
        os.fdopen(read_end, "rb") as input_of_node,
        os.fdopen(write_end, "wb") as input_to_node,
        messages.open("wb") as errors_of_node,
        subprocess.Popen(
            [find_node(), str(STOPPABLE_SCRIPT), str(arguments)],
            cwd=cwd,
            env=command_environment(),
            stdin=input_of_node,
            stdout=subprocess.PIPE if on_progress else subprocess.DEVNULL,
            stderr=errors_of_node,
            encoding="utf-8",
        ) as process,
    ):
        try:
            if on_progress and process.stdout:
                for line in process.stdout:
                    on_progress(*map(int, line.split()))
            process.wait(timeout)
        finally:
            input_to_node.close()
            with suppress(subprocess.TimeoutExpired):
                process.wait(STOP_SECONDS)
            process.kill()
    return process.returncode, messages.read_text(encoding="utf-8", errors="replace").splitlines()


def error_of(code: int, lines: list[str], failure: str) -> Exception:
    """`failure` starts its message."""
    check_version(find_node())
    if code == WRONG_CALL and lines:
        return ValueError(f"{failure}: {lines[0].removeprefix('protein-shader: ').removeprefix('--')}")
    return RuntimeError(f"{failure}: " + ("\n".join(lines) or f"Node ended with the code {code}."))


def draw(
    figure: Node, output: Path, options: Mapping[str, object], timeout: float | None = None, failure: str = ""
) -> list[str]:
    """Writes the output, and gives the warnings. `timeout` is in seconds."""
    with TemporaryDirectory() as name:
        folder = Path(name)
        write_input(figure, folder)
        code, messages = run(
            [INPUT, f"--output={output.absolute()}", *words_of(figure, options)], folder, folder, timeout
        )
    lines = [line.removeprefix(f"{INPUT}: ") for line in messages]
    if code:
        raise error_of(code, lines, failure or f"{output} was not saved")
    return [line.removeprefix("warning: ") for line in lines if line.startswith("warning: ")]
