"""Builds the script, the command and the classes before they are packed."""

import shutil
import subprocess
from pathlib import Path

from hatchling.builders.config import BuilderConfig
from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class NpmBuildHook(BuildHookInterface[BuilderConfig]):
    def initialize(self, version: str, build_data: dict[str, object]) -> None:
        folder = Path(self.root)
        # A source distribution, which has this file, holds them already.
        if (folder / "PKG-INFO").exists():
            return
        npm = shutil.which("npm")
        if not npm:
            raise RuntimeError("Building from a checkout needs Node 20.19 or later, with npm. A wheel does not.")
        subprocess.run([npm, "run", "build:python"], cwd=folder.parent, check=True)
