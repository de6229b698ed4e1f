"""Draws a figure with the command `protein-shader`, which comes with the package and runs in Node."""

import os
import subprocess
from collections.abc import Mapping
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


def write_input(figure: Node, folder: Path) -> None:
    """Each file goes in a separate folder, since two files can have the same name."""

    def locate(file: File) -> str:
        path = folder / file.digest[:16] / file.name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(file.content)
        return quote(path.relative_to(folder).as_posix())

    (folder / INPUT).write_text(markup_of(figure.without_followers(), locate), encoding="utf-8")


def run(call: list[str], folder: str, timeout: float | None) -> tuple[int, str]:
    """Gives the exit code and the messages. On an interrupt, `subprocess.run` would kill Node at once."""
    read_end, write_end = os.pipe()
    with (
        os.fdopen(read_end, "rb") as input_of_node,
        os.fdopen(write_end, "wb") as input_to_node,
        subprocess.Popen(
            call,
            cwd=folder,
            env=command_environment(),
            stdin=input_of_node,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
        ) as process,
    ):
        try:
            messages = process.communicate(timeout=timeout)[1]
        finally:
            input_to_node.close()
            with suppress(subprocess.TimeoutExpired):
                process.wait(STOP_SECONDS)
            process.kill()
    return process.returncode, messages


def draw(figure: Node, output: Path, options: Mapping[str, object], timeout: float | None = None) -> list[str]:
    """Writes the output, and gives the warnings. `timeout` is in seconds."""
    node = find_node()
    words = [f"--{name}={value}" for name, value in options.items() if value is not None]
    # The command makes these panels beside the viewer.
    words += [f"--tags={markup_of(follower, File.url)}" for follower in figure.followers()]
    with TemporaryDirectory() as folder:
        write_input(figure, Path(folder))
        call = [node, str(STOPPABLE_SCRIPT), INPUT, f"--output={output.absolute()}", *words]
        code, messages = run(call, folder, timeout)
    lines = [line.removeprefix(f"{INPUT}: ") for line in messages.splitlines()]
    if code == 0:
        return [line.removeprefix("warning: ") for line in lines if line.startswith("warning: ")]
    check_version(node)
    if code == WRONG_CALL and lines:
        raise ValueError(f"{output} was not saved: {lines[0].removeprefix('protein-shader: ').removeprefix('--')}")
    cause = "\n".join(lines) or f"Node ended with the code {code}."
    raise RuntimeError(f"{output} was not saved: {cause}")
