"""Molecular figures: a live viewer in a notebook, and pictures and numbers from a script.

Start with `Figure`. Every other class is a tag that goes inside one, but `Panels`, which holds several figures.
`measure` and `save_sheet` take many models at once.
"""

from . import _generated
from ._generated import *  # noqa: F403
from ._generated import __version__ as __version__
from ._series import measure, save_sheet

__all__ = ["measure", "save_sheet"]
__all__ += _generated.__all__
