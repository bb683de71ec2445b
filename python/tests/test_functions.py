"""Python functions as the algorithms of an experiment."""

import csv
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import networkx as nx
import pytest
from judge import command

import spanlab

GRAPHS = """
[[instances]]
model = "erdos-renyi"
n = [8, 12]
parameters = { p = 0.7 }
weights = "1..9"
"""
MINE = '[[algorithms]]\nname = "mine"\nstretch = "3x"\n'


def everything(network, stretch, seed):
    return network.edges


def rows():
    with open("out/trials.csv", newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def run(experiment=GRAPHS + MINE, **functions):
    Path("mine.toml").write_text(experiment, encoding="utf-8")
    spanlab.run("mine.toml", "out", algorithms=functions, svg_only=True)
    return rows()


def failing(function, experiment=GRAPHS + MINE):
    with pytest.warns(spanlab.Note, match="2 trials of mine did not end well"):
        row = run(experiment, mine=function)[0]
    return row["status"], row["message"]


def test_a_function_is_verified_pruned_and_plotted_like_the_others():
    def greedy(network, stretch, seed):
        graph, kept = network.to_networkx(), nx.empty_graph(network.nodes)
        for u, v, weight in sorted(graph.edges(data="weight"), key=lambda edge: edge[2]):
            if v not in nx.single_source_dijkstra_path_length(kept, u, float(stretch) * weight):
                kept.add_edge(u, v, weight=weight)
        return kept, {"left out": len(graph.edges) - len(kept.edges)}

    blocks = '[[algorithms]]\nname = ["mine", "all"]\nstretch = "3x"\nprune = [false, true]\n'
    found = run(GRAPHS + blocks + "[optimum]\n", mine=greedy, all=everything)
    assert len(found) == 8 and {(row["status"], row["timing"]) for row in found} == {
        ("ok", "function")
    }
    for row in found:
        size, m = int(row["size"]), int(row["m"])
        assert (size == m) == (row["algorithm"] == "all" and row["pruned"] == "false")
        assert float(row["ratio"]) >= 1 and float(row["cpu_seconds"]) >= 0
        if row["algorithm"] == "mine" and row["pruned"] == "false":
            assert row["details"] == f"left_out={m - size}"
    assert "the Python call alone" in Path("out/report.html").read_text(encoding="utf-8")


def test_a_function_that_the_file_does_not_name_runs_at_its_stretches():
    def again(network, stretch, seed):
        return spanlab.build(network, stretch, "greedy")

    found = run(GRAPHS + '[[algorithms]]\nname = "greedy"\nstretch = ["2x", "+1W"]', mine=again)
    sizes = {name: [] for name in ("greedy", "mine")}
    for row in found:
        sizes[row["algorithm"]].append((row["stretch"], row["size"]))
    assert len(sizes["mine"]) == 4 and sizes["mine"] == sizes["greedy"]


def test_a_function_gets_the_whole_problem():
    Path("towns.csv").write_text(
        "source,target,weight,price\nNew York,Zürich,1.5,7\nZürich,c,2,8\nc,New York,9,1\n",
        encoding="utf-8",
    )
    Path("pairs.csv").write_text("source,target,limit\nNew York,c,3.5\n", encoding="utf-8")
    experiment = """
        instances = [{ files = "towns.csv", pairs = "pairs.csv", read.cost-column = "price" }]
        [[algorithms]]
        name = "mine"
        stretch = "4/3x"
        parameters = { most-rounds = 3, share = 0.5, eager = true, order = "up" }
    """

    def mine(network, stretch, seed, **parameters):
        assert parameters == {"most_rounds": 3, "share": 0.5, "eager": True, "order": "up"}
        assert network.edges[0] == ("New York", "Zürich", {"weight": 1.5, "cost": 7})
        assert network.attributes["limits"] == {("New York", "c"): 3.5}
        assert float(stretch) == 4 / 3
        network.edges.clear()
        yield from [("Zürich", "New York"), ("Zürich", "c")]

    assert [(row["message"], row["cost"]) for row in run(experiment, mine=mine)] == [("", "15")]


def test_edges_are_on_every_level_unless_they_say():
    experiment = GRAPHS + 'levels = 2\nselection = "linear"\n' + MINE
    found = run(
        experiment + '[[algorithms]]\nname = "greedy"\nstretch = "3x"',
        mine=everything,
        levels=lambda network, stretch, seed: spanlab.build(network, stretch, "greedy").edges,
    )
    mine, greedy, levels = (int(row["sparsity"]) for row in found[3:])
    assert mine == 2 * int(found[3]["m"]) and levels == greedy < mine


def test_what_goes_wrong_fails_the_trial_and_says_why():
    def raising(network, stretch, seed):
        return {}["key"]

    line = raising.__code__.co_firstlineno + 1
    assert failing(raising) == ("failed", f"KeyError: 'key' (test_functions.py, line {line})")
    for function, status, words in [
        (lambda *_: [], "invalid", "the spanner"),
        (lambda *_: [(1, 99)], "invalid", "no edge from 1 to 99"),
        (lambda *_: None, "failed", "must return edges or a graph, not None"),
        (lambda *_: [1, 2], "failed", "must return edges (u, v), not 1"),
        (lambda network: [], "failed", "takes 1 positional argument"),
        (lambda *_: sys.exit(3), "failed", "SystemExit: 3"),
        (lambda *_: os.kill(os.getpid(), signal.SIGKILL), "failed", "signal 9"),
    ]:
        own, message = failing(function)
        assert own == status and words in message, message


def test_the_time_limit_ends_a_function_and_what_it_started():
    def endless(network, stretch, seed):
        with open("started", "a") as file:
            print(os.getpid(), subprocess.Popen(["sleep", "600"]).pid, file=file)
        time.sleep(600)

    assert failing(endless, "time-limit = 2\n" + GRAPHS + MINE)[0] == "timeout"
    started = Path("started").read_text().split()
    assert len(started) == 4
    while any(map(is_running, started)):
        time.sleep(0.01)


def is_running(process):
    listed = subprocess.run(["ps", "-o", "stat=", "-p", process], capture_output=True, text=True)
    return listed.stdout.strip()[:1] not in ("", "Z")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux tells the peak")
def test_memory_is_that_of_the_trial_and_not_of_the_caller():
    held = b"x" * 200_000_000

    def hungry(network, stretch, seed):
        b"x" * (60_000_000 + seed % 2)
        return network.edges

    peaks = [int(row["peak_memory"]) for row in run(mine=everything, hungry=hungry)]
    assert max(peaks[0::2]) < 40e6 and all(60e6 < peak < len(held) for peak in peaks[1::2])


SCRIPT = """
import functools, random, spanlab, helpers
from random import shuffle
from networkx import shortest_path

LIMITS = {"rounds": 3, "words": {"a", "b", "c"}}

class Chooser:
    def choose(self, edges):
        return edges[:]

@functools.lru_cache
def cached():
    return 10

def mine(network, stretch, seed, share=0.5):
    import late
    with open("calls", "a") as file:
        file.write("x")
    shuffle(network.edges)
    assert LIMITS and helpers.used() and cached() and shortest_path
    return Chooser().choose(network.edges)

def unrelated():
    return 100

functions = {"mine": functools.partial(mine, share=0.25)}
spanlab.run("mine.toml", "out", algorithms=functions, no_report=True)
"""


def test_an_edit_runs_the_trials_again_and_nothing_else_does():
    files = {
        "study.py": SCRIPT,
        "helpers.py": "def used():\n    return 1\n\ndef unused():\n    return 2\n",
        "late.py": "DEPTH = 1\n",
        "mine.toml": GRAPHS + MINE,
    }

    def calls(old="no such text", new=""):
        for name, text in files.items():
            Path(name).write_text(text.replace(old, new))
        Path("calls").write_text("")
        subprocess.run([sys.executable, "-B", "study.py"], check=True)
        return len(Path("calls").read_text())

    assert [calls(), calls()] == [2, 0]
    for old, new in [
        ("def mine", "# A comment.\n\n\ndef mine"),
        ("return 100", "return 101"),
        ("return 2", "return 3"),
    ]:
        assert calls(old, new) == 0, new
    for old, new in [
        ("shuffle(network.edges)", "shuffle(network.edges[:])"),
        ('"rounds": 3', '"rounds": 4'),
        ("edges[:]", "edges[::-1]"),
        ("return 10\n", "return 11\n"),
        ("return 1\n", "return 5\n"),
        ("share=0.25", "share=0.75"),
        ("DEPTH = 1", "DEPTH = 2"),
    ]:
        assert calls(old, new) == 2, new
    assert calls() == 0


def test_the_command_keeps_a_functions_rows_and_leaves_its_missing_trials():
    made = run(mine=everything)
    assert command("run", "out", "--no-report").returncode == 0 and rows() == made
    assert "only spanlab.run can call" in command("replay", "out", "1").stdout
    assert "2 trials of Python functions are left" in command("run", "out", "--fresh").stderr
    assert spanlab.run("out", algorithms={"mine": everything}, no_report=True)["missing"] == 0


def test_ctrl_c_leaves_the_trial_missing():
    Path("mine.toml").write_text(GRAPHS + MINE)
    script = (
        "import os, spanlab, time\n"
        "def mine(*_):\n    print(os.getpid(), flush=True)\n    time.sleep(600)\n"
        "spanlab.run('mine.toml', 'out', algorithms={'mine': mine}, jobs=1)"
    )
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script], **pipes) as caller:
        assert int(caller.stdout.readline()) != caller.pid
        caller.send_signal(signal.SIGINT)
        # The trial shares these pipes, so they close only once it is gone.
        assert b"KeyboardInterrupt" in caller.communicate(timeout=120)[1]
    assert spanlab.run("out", dry_run=True)["to_run"] == 2


def test_bad_arguments_are_named():
    with pytest.raises(TypeError, match=r"algorithms\['mine'\] must be a function"):
        run(mine="greedy")
    with pytest.raises(ValueError, match="`greedy` needs another name"):
        run(greedy=everything)
    with pytest.raises(ValueError, match="no algorithm `mine`.*spanlab.run"):
        run(other=everything)


def test_of_two_links_of_one_length_a_function_means_the_cheaper():
    from spanlab._functions.graphs import Edges

    facts = {"names": ["a", "b"], "tails": [0, 0], "heads": [1, 1], "directed": False}
    edges = Edges({**facts, "weights": ["1", "1"], "costs": ["7", "3"]}, 1)
    assert [edges.find(("a", "b"))[0] for _ in range(2)] == [1, 0]
