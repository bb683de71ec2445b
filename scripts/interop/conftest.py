"""Runs the program named by the variable SPANLAB in a scratch folder."""

import json
import os
import subprocess
from pathlib import Path

import pytest

PROGRAM = Path(os.environ.get("SPANLAB", "target/release/spanlab")).resolve()


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def spanlab():
    def run(*words):
        done = subprocess.run([PROGRAM, *words, "--json"], capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    return run


@pytest.fixture
def sparsify(spanlab):
    """Builds a spanner that drops edges, verifies its file, and gives its size."""

    def run(graph, output, *flags):
        problem = ["--stretch", "2x", *flags]
        size = spanlab("build", graph, "-a", "greedy", "-o", output, *problem)["size"]
        assert spanlab("verify", graph, output, *problem)["size"] == size
        assert 0 < size < spanlab("info", graph, *flags)["edges"]
        return size

    return run
