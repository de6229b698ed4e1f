"""Molecular figures: a live viewer in a notebook, and pictures from a script.

Start with `Figure`. Every other class is a tag that goes inside one, but `Panels`, which holds several figures.
"""

from ._generated import *  # noqa: F403
from ._generated import __all__ as __all__
from ._generated import __version__ as __version__
