"""Errors for misspelt names, which suggest the nearest right one."""

import difflib
import functools
import inspect
from collections.abc import Callable, Iterable
from typing import ParamSpec, TypeVar

Parameters = ParamSpec("Parameters")
Result = TypeVar("Result")


def suggestion(wrong: str, names: Iterable[str]) -> str:
    """A question to end a message with, or nothing if no name is near."""
    ordered = sorted(names)
    nearest = difflib.get_close_matches(wrong, ordered, n=1, cutoff=0.7) or [name for name in ordered if wrong in name]
    return f' Did you mean "{nearest[0]}"?' if nearest else ""


def checks_keywords(method: Callable[Parameters, Result]) -> Callable[Parameters, Result]:
    """Python itself suggests a keyword only from version 3.13."""
    _, *parameters = inspect.signature(method).parameters.values()
    names = {parameter.name for parameter in parameters if parameter.kind is not parameter.VAR_POSITIONAL}
    title = method.__qualname__.removeprefix("Base").removesuffix(".__init__")

    @functools.wraps(method)
    def checked(*args: Parameters.args, **kwargs: Parameters.kwargs) -> Result:
        for name in kwargs:
            if name not in names:
                raise TypeError(f'{title} has no keyword "{name}".{suggestion(name, names)}')
        return method(*args, **kwargs)

    return checked
