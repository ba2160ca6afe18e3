"""Builds the library and the launcher with cargo, and puts them in the wheel."""

import os
import shutil
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CargoHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        cargo = shutil.which(os.environ.get("CARGO", "cargo"))
        if cargo is None:
            raise SystemExit("Building Oxline needs Rust's cargo, which is not on PATH.")
        profile = os.environ.get("OXLINE_PROFILE", "release")
        target = Path(self.root, os.environ.get("CARGO_TARGET_DIR", "target"))
        options = ["--locked", "--profile", profile, "--target-dir", str(target)]
        subprocess.run([cargo, "build", *options], cwd=self.root, check=True)

        built = target / ("debug" if profile == "dev" else profile)
        build_data["force_include"][str(built / "libreadline.so")] = "oxline/libreadline.so.8"
        build_data["force_include"][str(built / "oxline-loader")] = "oxline/oxline-loader"
        # The launcher itself, not a Python script: Python's start-up changes signals and locale.
        build_data["shared_scripts"][str(built / "oxline")] = "oxline"
        # Nothing is linked with Python, so one wheel serves every version.
        platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        build_data["tag"] = f"py3-none-{platform}"
        build_data["pure_python"] = False
