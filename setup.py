"""Has CMake build the extension and the program. The rest is in pyproject.toml.

FARWAVE_BUILD may name a finished build for the same Python, which is then packed as it is.
"""

import importlib.util
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

SOURCES = ["CMakeLists.txt"] + [
    str(path) for folder in ("assets", "docs", "scripts", "shaders", "src", "third_party")
    for path in sorted(Path(folder).rglob("*")) if path.is_file()]


def build_in(folder: Path) -> Path:
    options = [f"-DPython_EXECUTABLE={sys.executable}", "-DCMAKE_UNITY_BUILD=ON",
               "-DCMAKE_REQUIRE_FIND_PACKAGE_Python=ON", "-DCMAKE_REQUIRE_FIND_PACKAGE_pybind11=ON"]
    if (pybind11 := importlib.util.find_spec("pybind11")) and pybind11.origin:
        options.append(f"-Dpybind11_ROOT={Path(pybind11.origin).parent}")
    subprocess.run(["cmake", "-S", ".", "-B", folder, *options], check=True)
    subprocess.run(["cmake", "--build", folder, "--target", "farwave_python", "--parallel",
                    str(os.cpu_count() or 1)], check=True)
    return folder


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        built = Path(os.environ.get("FARWAVE_BUILD") or build_in(Path(self.build_temp)))
        module = Path(self.get_ext_fullpath(extension.name))
        (module.parent / "bin").mkdir(parents=True, exist_ok=True)
        shutil.copy(built / "python" / "farwave" / module.name, module)
        shutil.copy(built / "farwave", module.parent / "bin")

    def copy_extensions_to_source(self) -> None:
        """An editable install needs the program beside the module too."""
        super().copy_extensions_to_source()
        shutil.copytree(Path(self.build_lib, "farwave", "bin"), "src/python/farwave/bin",
                        dirs_exist_ok=True)


setup(version=re.findall(r"project\(farwave VERSION (\S+)", Path("CMakeLists.txt").read_text())[0],
      ext_modules=[Extension("farwave._core", SOURCES)], cmdclass={"build_ext": BuildWithCMake})
