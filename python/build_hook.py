"""Puts the library, and cffi declarations made from its header, into the wheel.

NETSIMPLEX_LIBRARY names a shared library to bundle in place of building one, and
NETSIMPLEX_PLATFORM the wheel's platform tag if that library needs less than this machine has.
"""

import json
import os
import re
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

import cffi
from hatchling.builders.hooks.plugin.interface import BuildHookInterface


def build_library(root: Path) -> str:
    cargo = shutil.which(os.environ.get("CARGO", "cargo"))
    if cargo is None:
        raise RuntimeError("building netsimplex needs Rust's cargo: install it, or use a wheel")
    command = [cargo, "rustc", "--locked", "--release", "--lib", "--no-default-features"]
    command += ["--crate-type=cdylib", "--message-format=json-render-diagnostics"]
    log = subprocess.run(command, cwd=root, check=True, stdout=subprocess.PIPE, text=True).stdout
    artifacts = [message for message in map(json.loads, log.splitlines()) if "filenames" in message]
    return str(artifacts[-1]["filenames"][0])


def declarations(header: str) -> str:
    """The header without the directives that cffi cannot read."""
    header = re.sub(r"#ifdef __cplusplus.*?#endif", "", header, flags=re.DOTALL)
    return re.sub(r"(?m)^#(?!define NSX_\w+ -?\d+$)(.*\\\n)*.*", "", header)


class Hook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            raise RuntimeError("netsimplex bundles a compiled library: install it without -e")
        root = Path(self.root)
        library = os.environ.get("NETSIMPLEX_LIBRARY") or build_library(root)
        self.scratch = tempfile.TemporaryDirectory()
        module = os.path.join(self.scratch.name, "_ffi.py")
        ffi = cffi.FFI()
        ffi.cdef(declarations((root / "include/netsimplex.h").read_text(encoding="utf-8")))
        ffi.set_source("netsimplex._ffi", None)
        ffi.emit_python_code(module)
        build_data["force_include"][module] = "netsimplex/_ffi.py"
        build_data["force_include"][os.path.realpath(library)] = "netsimplex/libnetsimplex.so"
        build_data["pure_python"] = False
        platform = os.environ.get("NETSIMPLEX_PLATFORM") or sysconfig.get_platform()
        build_data["tag"] = "py3-none-" + re.sub(r"[-.]", "_", platform)

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.scratch.cleanup()
