"""A prediction's folder as the zip that the viewer reads."""

import io
import os
import re
import zipfile
from pathlib import Path

from ._files import File

#: What can be a model, and its errors or its scores. A job's alignments and pickles can take gigabytes.
MODEL = re.compile(r"\.(b?cif|mmcif|pdb(qt)?|ent|pqr|gro|sdf|mol2?|xyz)(\.(gz|zst))?$", re.IGNORECASE)
CONFIDENCE = re.compile(
    r"(confidence|full_data|scores|pae|aligned_error|ranking_debug).*\.(json|np[yz]|txt|[ct]sv)(\.(gz|zst))?$",
    re.IGNORECASE,
)


def holds_prediction(folder: Path) -> bool:
    names = [path.name for path in folder.rglob("*")] if folder.is_dir() else []
    return any(map(MODEL.search, names)) and any(map(CONFIDENCE.search, names))


def folder_file(value: object) -> File | None:
    """`None` for what is no folder's path."""
    if not isinstance(value, str | os.PathLike) or not os.path.isdir(os.path.expanduser(value)):  # noqa: PTH111, PTH112
        return None
    folder = Path(value).expanduser()
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for path in sorted(folder.rglob("*")):
            if (MODEL.search(path.name) or CONFIDENCE.search(path.name)) and path.is_file():
                # Without the files' dates, one folder gives one zip.
                entry = zipfile.ZipInfo(path.relative_to(folder).as_posix())
                archive.writestr(entry, path.read_bytes(), zipfile.ZIP_DEFLATED, compresslevel=1)
        if not archive.namelist():
            raise ValueError(f"The folder {folder} has no structure file.")
    return File(f"{folder.resolve().name}.zip", content.getvalue())
