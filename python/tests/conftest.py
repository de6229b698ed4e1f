import shutil
from pathlib import Path

import pytest
from support import ROOT


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """Each test works in a folder of its own, which has the samples."""
    work = Path(shutil.copytree(ROOT / "demo/public/samples", tmp_path / "work"))
    monkeypatch.chdir(work)
    return work
