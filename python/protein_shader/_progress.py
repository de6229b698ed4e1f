"""A progress bar in a notebook or on a terminal. A log file gets none."""

import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext

from IPython.display import display
from ipywidgets.widgets.widget_int import IntProgress

from ._command import OnProgress
from ._notebook import current_notebook

BAR_LENGTH = 30
CLEAR_LINE = "\r\x1b[K"


@contextmanager
def notebook_bar() -> Iterator[OnProgress]:
    bar = IntProgress()
    display(bar)

    def show(done: int, total: int) -> None:
        bar.max, bar.value, bar.description = total, done, f"{done} / {total}"

    try:
        yield show
    finally:
        bar.close()


@contextmanager
def terminal_bar() -> Iterator[OnProgress]:
    def show(done: int, total: int) -> None:
        bar = ("█" * round(BAR_LENGTH * done / total)).ljust(BAR_LENGTH, "░")
        print(f"{CLEAR_LINE}{bar} {done} / {total}", end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        print(CLEAR_LINE, end="", file=sys.stderr, flush=True)


def progress_bar(is_wanted: bool) -> AbstractContextManager[OnProgress | None]:
    if is_wanted and current_notebook():
        return notebook_bar()
    return terminal_bar() if is_wanted and sys.stderr and sys.stderr.isatty() else nullcontext()
