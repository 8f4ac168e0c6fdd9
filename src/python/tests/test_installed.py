"""The package as users get it: installed outside the checkout, and run from another folder."""

import csv
import os
import re
import subprocess
import sys
import venv
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]
OFFLINE = ["--quiet", "--no-deps", "--no-index", "--no-build-isolation"]
CLEAN = {k: v for k, v in os.environ.items() if k != "PYTHONPATH"} | {"MPLBACKEND": "Agg"}


def succeed(*command, folder):
    done = subprocess.run(command, cwd=folder, env=CLEAN, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def install(folder, what):
    """Returns the folder of programs of a new environment, which borrows the dependencies."""
    venv.create(folder / "env", system_site_packages=True, symlinks=os.name == "posix")
    programs = folder / "env" / ("bin" if os.name == "posix" else "Scripts")
    succeed(programs / "python", "-m", "pip", "install", *OFFLINE, what, folder=folder)
    return programs


def examples(page):
    return "\n".join(re.findall(r"```python\n(.*?)```", (ROOT / page).read_text("utf-8"), re.S))


@pytest.fixture(scope="module")
def programs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    succeed(sys.executable, "-m", "pip", "wheel", *OFFLINE, ROOT / "src" / "python", folder=folder)
    (wheel,) = folder.glob("rfdgm-*-py3-none-any.whl")
    assert {"rfdgm/rfdgm.jar", "rfdgm/py.typed"} <= set(zipfile.ZipFile(wheel).namelist())
    return install(folder, wheel)


def test_the_manual_takes_a_numpy_method_to_a_tuned_figure(programs, tmp_path):
    script = examples("docs/python.md") + "\nprint(rfdgm.__file__)"
    assert str(programs.parent) in succeed(programs / "python", "-c", script, folder=tmp_path)
    assert (tmp_path / "study" / "figure.pdf").read_bytes().startswith(b"%PDF")
    runs = list(csv.DictReader((tmp_path / "study" / "runs.csv").read_text().splitlines()))
    assert [(run["label"], run["seed"], run["status"]) for run in runs] == [
        (label, seed, "completed") for label in ("Tracking", "nids", "admm") for seed in "123"
    ]
    assert any(float(run["step"]) != 0.05 for run in runs[:3])


def test_the_readme_finds_the_median(programs, tmp_path):
    assert "20.1" in succeed(programs / "python", "-c", examples("README.md"), folder=tmp_path)


def test_the_command_runs(programs, tmp_path):
    succeed(programs / "rfdgm", "init", folder=tmp_path)
    assert "converged" in succeed(programs / "rfdgm", "run", "rfdgm.conf", folder=tmp_path)


@pytest.mark.parametrize("how", [["-m", "rfdgm"], ["-c", "import rfdgm; rfdgm.run({})"]])
def test_a_missing_java_says_what_to_install(programs, tmp_path, how):
    bare = {k: v for k, v in CLEAN.items() if k != "JAVA_HOME"} | {"PATH": str(tmp_path)}
    command = [programs / "python", *how]
    done = subprocess.run(command, cwd=tmp_path, env=bare, capture_output=True, text=True)
    assert done.returncode == 1
    assert "needs Java 17 or later. Install it" in done.stderr


@pytest.mark.slow
def test_it_installs_from_a_git_url(tmp_path):
    programs = install(tmp_path, f"git+{ROOT.resolve().as_uri()}#subdirectory=src/python")
    assert succeed(programs / "rfdgm", "--version", folder=tmp_path).startswith("rfdgm ")
