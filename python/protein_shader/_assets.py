"""The built files that come with the package."""

from functools import cache
from pathlib import Path

ASSETS = Path(__file__).parent / "assets"


@cache
def asset_text(name: str) -> str:
    return (ASSETS / name).read_text(encoding="utf-8")


@cache
def gzipped_script() -> bytes:
    """The module that defines the elements."""
    return (ASSETS / "protein-shader.js.gz").read_bytes()


@cache
def gzipped_diagram_script() -> bytes:
    """The second script, which only a figure with a diagram needs."""
    return (ASSETS / "protein-shader-diagram.js.gz").read_bytes()
