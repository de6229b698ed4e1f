"""HTML that shows a figure with no Python behind it: a page, a frame, or an output of an exported notebook."""

import base64
import uuid
from functools import cache
from html import escape

from ._assets import asset_text, gzipped_diagram_script, gzipped_script
from ._files import File
from ._markup import markup_of
from ._node import Node

Box = tuple[int, int]

#: An output holds no more than this many bytes of files, so that the notebook still opens.
MAX_OUTPUT_FILES = 10_000_000


def packed_script(name: str, gzipped: bytes) -> str:
    return f'<script type="application/gzip" class="{name}">{base64.b64encode(gzipped).decode()}</script>'


@cache
def script_tags(has_diagram: bool) -> str:
    """The style and the scripts that draw every figure of a document."""
    second = packed_script("protein-shader-diagram-script", gzipped_diagram_script()) if has_diagram else ""
    return (
        f"<style>{asset_text('figure.css')}</style>"
        f"{packed_script('protein-shader-script', gzipped_script())}{second}"
        f'<script type="module">{asset_text("standalone.js")}</script>'
    )


def page_of(node: Node) -> str:
    alt = node.attributes.get("alt")
    title = alt if isinstance(alt, str) else next((file.name for file in node.files()), "Molecular structure")
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{escape(title)}</title>
<link rel="icon" href="data:,">
<body class="protein-shader-page">
{markup_of(node, File.data_url)}
{script_tags(node.has_diagram())}
</body>
</html>
"""


def iframe_of(node: Node, width: int | None, height: int) -> str:
    style = (
        f"display: block; width: {f'{width}px' if width else '100%'}; max-width: 100%; height: {height}px; border: 0"
    )
    return f'<iframe title="Molecular structure" style="{style}" srcdoc="{escape(page_of(node))}"></iframe>'


def box_style(box: Box) -> str:
    width, height = box
    return f"width: {width}px; --protein-shader-shape: {width} / {height}"


def output_of(node: Node, box: Box, preview: str | None) -> str:
    """A figure as a notebook's output. Without `script_tags` in the document, only the preview or a note shows."""
    size = sum(len(file.content) for file in node.files())
    if size > MAX_OUTPUT_FILES:
        return f"<p>This figure's files are too large to keep here ({size / 1e6:.0f} MB). Run the cell to see it.</p>"
    tags = markup_of(node, File.data_url, f"figure-{uuid.uuid4().hex}")
    note = '<p class="protein-shader-note">Run the cell to see this figure.</p>'
    # A host that removes scripts may still prefer HTML to the output's PNG.
    if preview:
        note = f'<img class="protein-shader-note" alt="Molecular structure" src="data:image/png;base64,{preview}">'
    # MathJax would take text between dollar signs for a formula.
    classes = "protein-shader-figure protein-shader-output tex2jax_ignore mathjax_ignore"
    return f'<div class="{classes}" style="{box_style(box)}">{tags}{note}</div>'


def downloads_of(node: Node) -> list[str]:
    """The ids and URLs that the figure's page would have to fetch."""
    ids = (tag.attributes.get(name) for tag in node.descendants() for name in ("pdb-id", "alphafold-id"))
    sources = (*ids, *node.addresses())
    return [source for source in sources if isinstance(source, str) and not source.lower().startswith("data:")]
