"""Times Covey and its peers, each as a new process from a file to written labels."""

import argparse
import json
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pyarrow.parquet

import tables

HERE = Path(__file__).resolve().parent
LAUNCHER = HERE.parents[1] / "submit-scripts" / "covey"
STEPS = 20
LONG_RUN = 10
SMALL_HEAP = "--driver-memory 2g"
FROM_RANDOM = f"--init random --tol 0 --max-iter {STEPS}"


@dataclass(frozen=True)
class Case:
    name: str
    file: str
    command: str
    settings: dict[str, float | str]
    peers: tuple[str, ...]


@dataclass(frozen=True)
class Timing:
    whole: float
    fit: float
    printed: str


def kmeans(table: str, k: int, *peers: str) -> Case:
    settings: dict[str, float | str] = {"k": k, "steps": STEPS}
    # The faster of MLlib's two solvers.
    settings["solver"] = "row" if table == "plane" else "block"
    command = f"kmeans --k {k} {FROM_RANDOM}"
    return Case(f"kmeans/{table}", f"{table}.parquet", command, settings, peers)


def embeddings(table: str, k: int, *metrics: str) -> Iterator[Case]:
    """The same steps as faiss, then each side's defaults."""
    for metric in metrics:
        name, file = f"embeddings/{table}/{metric}", f"{table}.parquet"
        command = f"kmeans --k {k} --metric {metric}"
        settings: dict[str, float | str] = {"k": k, "metric": metric}
        steps = settings | {"steps": STEPS}
        yield Case(f"{name}/steps", file, f"{command} {FROM_RANDOM}", steps, ("faiss_kmeans",))
        yield Case(f"{name}/defaults", file, command, settings, ("faiss_kmeans",))


def hdbscan(table: str, *peers: str) -> Case:
    command = "hdbscan --min-cluster-size 500 --min-points 10"
    return Case(f"hdbscan/{table}", f"{table}.parquet", command, {"size": 500, "points": 10}, peers)


NATIVE = ("sklearn_kmeans", "onedal_kmeans", "faiss_kmeans")
CASES = (
    kmeans("fashion", 100, "mllib_kmeans", *NATIVE),
    kmeans("clouds", 256, "mllib_kmeans", *NATIVE),
    kmeans("large", 256, *NATIVE),
    Case("kmeans/defaults", "fashion.parquet", "kmeans --k 100", {"k": 100}, NATIVE[:2]),
    *embeddings("words", 4096, "euclidean"),
    *embeddings("fashion", 1000, "euclidean", "cosine"),
    *embeddings("topics", 1000, "euclidean", "cosine"),
    *embeddings("wide", 1000, "euclidean", "cosine"),
    Case("groups/shops", "shops.parquet", "kmeans --k 5 --by shop", {"k": 5}, ("sklearn_loop",)),
    *(
        Case(f"heap/{table}", f"{table}.parquet", f"kmeans --k 2 --by shop {SMALL_HEAP}", {}, ())
        for table in ("kiosks", "stalls", "giant")
    ),
    Case(
        "gmm",
        "mixture.parquet",
        f"gmm --k 16 {FROM_RANDOM}",
        {"k": 16, "steps": STEPS},
        ("mllib_mixture", "sklearn_mixture"),
    ),
    Case("fuzzy", "mixture.csv", f"fuzzy --k 16 {FROM_RANDOM}", {"k": 16}, ("e1071",)),
    Case(
        "dbscan",
        "plane.parquet",
        "dbscan --eps 0.08 --min-points 10",
        {"eps": 0.08, "points": 10},
        ("sklearn_dbscan", "parallel_dbscan"),
    ),
    hdbscan("towns", "fast_hdbscan", "quitefastmst_tree"),
    hdbscan("towns5", "quitefastmst_tree"),
    hdbscan("towns100", "sklearn_hdbscan"),
    Case(
        "average",
        "sample.parquet",
        "hierarchical --linkage average --k 16 --sample 20000",
        {"k": 16},
        ("fastcluster_average",),
    ),
    Case(
        "kmedoids",
        "sample.parquet",
        "kmedoids --k 20 --restarts 1 --sample 20000",
        {"k": 20},
        ("fasterpam",),
    ),
    Case(
        "spectral",
        "patches.parquet",
        "spectral --k 50",
        {"k": 50, "sigma": 0.7},
        ("sklearn_spectral",),
    ),
)


def timed(command: list[str], output: Path, fit: Callable[[str], float]) -> Timing:
    shutil.rmtree(output.parent, ignore_errors=True)
    output.parent.mkdir()
    began = time.perf_counter()
    ended = subprocess.run(command, capture_output=True, text=True, check=False)
    whole = time.perf_counter() - began
    if ended.returncode != 0:
        sys.exit(f"{' '.join(command)} failed:\n{ended.stderr}")
    return Timing(whole, fit(ended.stdout), ended.stdout)


def medians(timings: list[Timing]) -> tuple[float, float]:
    """Of the whole command, and of the fit."""
    return (
        statistics.median(timing.whole for timing in timings),
        statistics.median(timing.fit for timing in timings),
    )


def seconds_in(summary: str, *phases: str) -> float:
    seconds = json.loads(summary)["seconds"]
    return float(sum(seconds.get(phase, 0) for phase in phases))


def peer_command(peer: str, case: Case, source: Path, output: Path) -> list[str]:
    files = [str(source), str(output)]
    if peer == "e1071":
        return ["Rscript", str(HERE / "cmeans.R"), *files, str(case.settings["k"]), str(STEPS)]
    return [sys.executable, str(HERE / "peers.py"), peer, *files, json.dumps(case.settings)]


def cost_of(labelled: Path, case: Case) -> float:
    """The k-means cost of the labels that a side wrote."""
    table = pyarrow.parquet.read_table(labelled)
    rows, labels = tables.features(table), table["cluster"].to_numpy()
    clusters = tables.members(tables.keys(table) * (labels.max() + 1) + labels)
    if case.settings.get("metric") == "cosine":
        rows = tables.unit_length(rows)
        lengths = (np.linalg.norm(rows[own].sum(axis=0, dtype=float)) for own in clusters)
        return len(rows) - float(sum(lengths))
    return float(sum(rows[own].var(axis=0, dtype=float).sum() * len(own) for own in clusters))


def judging(command: list[str], output: Path, full: Timing) -> float:
    """The seconds of the measures and the report, which is drawn while the rows are written."""
    bare = timed([*command, "--no-report"], output, lambda summary: 0)
    with_report = seconds_in(full.printed, "measure", "write", "report")
    return with_report - seconds_in(bare.printed, "write")


def compare(case: Case, directory: Path, runs: int) -> None:
    source, output = directory / case.file, directory / "run" / "out"
    if not source.exists():
        tables.store(source)
    files = ["--input", str(source), "--output", str(output)]
    command = [str(LAUNCHER), *case.command.split(), "--id", "id", "--json", *files]
    priced = case.peers and case.command.startswith("kmeans")
    ours: list[Timing] = []
    theirs: dict[str, list[Timing]] = {peer: [] for peer in case.peers}
    costs: dict[str, float] = {}
    shares: list[float] = []
    # The sides take turns, since the speed of a shared machine drifts.
    for run in range(runs):
        ours.append(timed(command, output, lambda summary: seconds_in(summary, "seed", "fit")))
        if priced and run == 0:
            costs["covey"] = cost_of(output / "assignments", case)
        if case.peers and ours[-1].whole >= LONG_RUN:
            shares.append(judging(command, output, ours[-1]) / ours[-1].whole)
        for peer, timings in theirs.items():
            other = peer_command(peer, case, source, output)
            timings.append(timed(other, output, lambda printed: float(printed.split()[-1])))
            if priced and run == 0:
                costs[peer] = cost_of(output, case)
    whole, fit = medians(ours)
    share = f"{statistics.median(shares):.0%}" if shares else ""
    print(f"| {case.name} | Covey | {whole:.1f} | {fit:.1f} | | | | {share} |", flush=True)
    for peer, timings in theirs.items():
        their_whole, their_fit = medians(timings)
        quality = f"{costs['covey'] / costs[peer]:.4f}" if priced else ""
        print(
            f"| | {peer} | {their_whole:.1f} | {their_fit:.1f} "
            f"| {their_whole / whole:.2f} | {their_fit / fit:.1f} | {quality} | |",
            flush=True,
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", help="beginnings of names, such as kmeans/large")
    parser.add_argument("--runs", type=int, default=1, help="take the median of so many")
    arguments = parser.parse_args()
    chosen = [case for case in CASES if case.name.startswith(tuple(arguments.cases or [""]))]
    if not chosen:
        parser.error("choose among " + ", ".join(case.name for case in CASES))
    # The launcher's first run builds Covey and records its class archive.
    subprocess.run([LAUNCHER, "--version"], stdout=subprocess.DEVNULL, check=True)
    print("| case | program | whole s | fit s | whole | fit | cost | measures and report |")
    print("|---" * 8 + "|")
    with tempfile.TemporaryDirectory(prefix="covey-benchmark") as directory:
        for case in chosen:
            compare(case, Path(directory), arguments.runs)


if __name__ == "__main__":
    main()
