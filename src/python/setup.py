"""Puts the engine's jar into the wheel. Maven builds it first if it is missing or stale."""

import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parents[2]
POM = ROOT / "pom.xml"
JAR = ROOT / "target" / "rfdgm.jar"


def current_jar() -> Path:
    changed = max(file.stat().st_mtime for file in [POM, *(ROOT / "src" / "main").rglob("*")])
    if not JAR.exists() or JAR.stat().st_mtime < changed:
        maven = shutil.which("mvn")
        if maven is None:
            raise SystemExit(
                "error: building rfdgm from its source needs JDK 17 or later and Maven; "
                "put mvn on the PATH, or install a wheel"
            )
        build = [maven, "-B", "-q", "-Dquick", "-Dmaven.test.skip=true", "package"]
        subprocess.run(build, cwd=ROOT, check=True)
    return JAR


class BuildWithJar(build_py):  # type: ignore[misc]
    def run(self) -> None:
        super().run()
        folder = Path(self.build_lib, "rfdgm")
        folder.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(current_jar(), folder / JAR.name)


setup(version=ElementTree.parse(POM).findtext("{*}version"), cmdclass={"build_py": BuildWithJar})
