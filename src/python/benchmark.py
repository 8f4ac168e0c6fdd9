"""Node-rounds per second of a NumPy method, and of a built-in one from Python and from Java."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import networkx as nx
import numpy as np

import rfdgm

NODES = 50
PAPER = Path(__file__).parents[2] / "conf" / "paper.conf"


class Descent(rfdgm.Method):
    def __init__(self, site: rfdgm.Site, step: float = 0.01) -> None:
        self.site, self.step, self.x = site, step, site.start

    def receive(self, inbox: rfdgm.Inbox) -> None:
        self.x = inbox.mix(self.x) - self.step * self.site.gradient(self.x)


def report(what: str, rounds: int, seconds: float) -> None:
    print(f"{what:32} {NODES * rounds / seconds:12,.0f} node-rounds per second")


def main() -> None:
    slopes = np.random.default_rng(1).normal(size=(NODES, 5))
    nodes = [rfdgm.Node(i, rfdgm.quadratic(np.eye(5), b)) for i, b in enumerate(slopes)]
    ring = nx.cycle_graph(NODES)
    alone = rfdgm.run(nodes, ring, method=Descent, tolerance=0, rounds=4000, progress=False)
    report("NumPy method", alone.rounds, alone.seconds)
    rounds = 400_000
    built_in = rfdgm.run(PAPER, rounds=rounds, progress=False)
    report("Built-in method, from Python", rounds, built_in.seconds)
    with tempfile.TemporaryDirectory() as out:
        command = ["run", str(PAPER), f"--set=stop.rounds={rounds}", f"--out={out}", "--quiet"]
        subprocess.run([sys.executable, "-m", "rfdgm", *command], check=True)
        seconds = json.loads(Path(out, "result.json").read_text())["seconds"]
    report("Built-in method, from Java", rounds, seconds)


if __name__ == "__main__":
    main()
