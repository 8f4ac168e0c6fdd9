"""Finds Java and the jar, and starts them in this process or as the `rfdgm` command."""

import os
import re
import shutil
import signal
import subprocess
import sys
import threading
from pathlib import Path
from typing import Any

_LEAST_JAVA = 17
_INSTALL = (
    f"rfdgm needs Java {_LEAST_JAVA} or later. Install it, as with `conda install -c conda-forge "
    "openjdk`, `apt install default-jre-headless`, `brew install openjdk` or `winget install "
    "EclipseAdoptium.Temurin.21.JRE`, and put java on the PATH or set JAVA_HOME"
)
_starting = threading.Lock()


def java_class(name: str) -> Any:
    """Returns a class of the engine, by its name below org.rfdgm. The first call starts Java."""
    import jpype

    with _starting:
        if not jpype.isJVMStarted():
            _start()
        try:
            return jpype.JClass("org.rfdgm." + name)
        except TypeError as error:
            raise RuntimeError(
                f"Java was started without rfdgm; call jpype.addClassPath({str(_jar())!r}) before "
                "jpype.startJVM, or let rfdgm start it"
            ) from error


def main() -> None:
    """Runs the command line."""
    try:
        java = str(_home() / "bin" / "java")
        command = [java, *_flags(), "-jar", str(_jar()), *sys.argv[1:]]
    except RuntimeError as error:
        sys.exit(f"error: {error}")
    if os.name == "posix":
        os.execv(java, command)
    signal.signal(signal.SIGINT, lambda *_: None)  # Java gets Ctrl-C too, and writes a checkpoint.
    sys.exit(subprocess.call(command))


def _start() -> None:
    import jpype

    home = _home()
    names = ["lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll"]
    library = next((str(home / name) for name in names if (home / name).exists()), None)
    handler = signal.getsignal(signal.SIGINT)
    # -Xrs leaves the signals to Python, and a notebook must not wait for Java when it exits.
    jpype.startJVM("-Xrs", *_flags(), jvmpath=library, classpath=[str(_jar())], interrupt=True)
    if handler is not None and threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGINT, handler)


def _flags() -> list[str]:
    """Returns the flags of the launcher `rfdgm`, which gives their reasons."""
    own = os.environ.get("JAVA_OPTS", "")
    flags = ["-Xlog:disable", "-XX:MaxRAMPercentage=75", "-XX:-UsePerfData"]
    flags += ["-XX:FreqInlineSize=100", "-Dsun.misc.unsafe.memory.access=allow"]
    flags += ["-XX:Tier4InvocationThreshold=30000", "-XX:InlineSmallCode=1000"]
    flags += ["-XX:Tier4CompileThreshold=400000", "-XX:Tier4BackEdgeThreshold=3000000"]
    if sys.platform == "linux":
        flags.append("-XX:+UseTransparentHugePages")
    if not re.search(r"-XX:\+Use\w*GC", own + " " + os.environ.get("JAVA_TOOL_OPTIONS", "")):
        flags += ["-XX:+UseParallelGC", "-XX:InitialRAMPercentage=6", "-XX:NewRatio=8"]
        flags += ["-XX:MaxTenuringThreshold=1", "-XX:GCTimeRatio=9"]
    return flags + own.split()


def _jar() -> Path:
    """Returns the wheel's jar or, in a checkout, the one that Maven built."""
    package = Path(__file__).resolve().parent
    for jar in (package / "rfdgm.jar", package / "../../../target/rfdgm.jar"):
        if jar.exists():
            return jar.resolve()
    raise RuntimeError("rfdgm.jar is missing; install rfdgm again, or run `mvn package`")


def _home() -> Path:
    """Returns the folder of the Java that JAVA_HOME names, or else of the one on the PATH."""
    named = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=str(Path(named, "bin")) if named else None)
    if java is None:
        raise RuntimeError(_INSTALL + (f". JAVA_HOME is {named}, which has none" if named else ""))
    home = Path(java).resolve().parents[1]
    if not (home / "release").exists():  # macOS and version managers put a stand-in on the PATH.
        asked = subprocess.run([java, "-XshowSettings", "-version"], capture_output=True, text=True)
        found = re.search(r"java\.home = (.*)", asked.stderr)
        if found is None:
            raise RuntimeError(_INSTALL)
        home = Path(found[1].strip())
    release = home / "release"
    version = re.search(r'JAVA_VERSION="(\d+)', release.read_text() if release.exists() else "")
    if version is None or int(version[1]) < _LEAST_JAVA:
        raise RuntimeError(f"{_INSTALL}. The one in {home} is too old")
    return home
