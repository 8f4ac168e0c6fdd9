import re
import sys
from pathlib import Path

import pytest

from rfdgm._java import _flags

ROOT = Path(__file__).parents[3]


def flags_in(file):
    code = re.sub(r"(?m)^\s*(#|rem ).*", "", (ROOT / file).read_text())
    found = set(re.findall(r"-(?:XX:[+-]?\w+|Xlog:\w+|Dsun[\w.]+)(?:=\w+)?", code))
    return {flag for flag in found if "Archive" not in flag and flag != "-XX:+Use"}


@pytest.mark.skipif(sys.platform != "linux", reason="one flag is for Linux alone")
def test_the_three_launchers_start_java_alike(monkeypatch):
    monkeypatch.delenv("JAVA_OPTS", raising=False)
    monkeypatch.delenv("JAVA_TOOL_OPTIONS", raising=False)
    assert set(_flags()) == flags_in("rfdgm")
    assert flags_in("src/dist/rfdgm.cmd") == flags_in("rfdgm") - {"-XX:+UseTransparentHugePages"}
