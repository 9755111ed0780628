"""A peer's whole job, on every core and in floats where it takes them.

    peers.py SOLVER INPUT OUTPUT SETTINGS

It prints the seconds that fitting took. A library is imported only by the peer that uses it.
"""

import json
import os
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

Settings = dict[str, Any]
Solver = Callable[[Any], Any]


def steps(settings: Settings) -> Settings:
    """scikit-learn's words for so many steps from a random start, or none for its defaults."""
    if "steps" not in settings:
        return {}
    return {"init": "random", "n_init": 1, "tol": 0, "max_iter": settings["steps"]}


def sklearn_kmeans(settings: Settings) -> Solver:
    from sklearn.cluster import KMeans

    model = KMeans(settings["k"], random_state=0, **steps(settings))
    return lambda rows: model.fit(rows).labels_


def onedal_kmeans(settings: Settings) -> Solver:
    from sklearnex.cluster import KMeans

    model = KMeans(settings["k"], random_state=0, **steps(settings))
    return lambda rows: model.fit(rows).labels_


def name_blas_kernel() -> None:
    """The OpenBLAS in faiss's wheel takes a processor newer than itself for one without AVX."""
    processors = Path("/proc/cpuinfo")
    flags = processors.read_text().split() if processors.exists() else []
    if "avx2" in flags:
        os.environ["OPENBLAS_CORETYPE"] = "SkylakeX" if "avx512vl" in flags else "Haswell"


def faiss_kmeans(settings: Settings) -> Solver:
    name_blas_kernel()
    import faiss

    def solve(rows: Any) -> Any:
        cosine = settings.get("metric") == "cosine"
        if cosine:
            faiss.normalize_L2(rows)
        model = faiss.Kmeans(
            rows.shape[1],
            settings["k"],
            niter=settings.get("steps", 25),
            spherical=cosine,
            # Left to itself it would train on a sample.
            max_points_per_centroid=1 << 30,
        )
        model.train(rows)
        return model.index.search(rows, 1)[1][:, 0]

    return solve


def sklearn_mixture(settings: Settings) -> Solver:
    from sklearn.mixture import GaussianMixture

    model = GaussianMixture(
        settings["k"],
        max_iter=settings["steps"],
        tol=0,
        init_params="random_from_data",
        random_state=0,
    )
    return lambda rows: model.fit_predict(rows)


def sklearn_dbscan(settings: Settings) -> Solver:
    from sklearn.cluster import DBSCAN

    model = DBSCAN(settings["eps"], min_samples=settings["points"], n_jobs=-1)
    return lambda rows: model.fit(rows).labels_


def parallel_dbscan(settings: Settings) -> Solver:
    from dbscan import DBSCAN

    return lambda rows: DBSCAN(rows.astype(float), settings["eps"], settings["points"])[0]


def fast_hdbscan(settings: Settings) -> Solver:
    from fast_hdbscan import HDBSCAN

    model = HDBSCAN(min_cluster_size=settings["size"], min_samples=settings["points"])
    return lambda rows: model.fit_predict(rows)


def sklearn_hdbscan(settings: Settings) -> Solver:
    from sklearn.cluster import HDBSCAN

    model = HDBSCAN(settings["size"], settings["points"], algorithm="brute", n_jobs=-1, copy=False)
    return lambda rows: model.fit(rows).labels_


def quitefastmst_tree(settings: Settings) -> Solver:
    """The spanning tree alone. It has no labels, so it writes zeros."""
    import numpy as np
    from quitefastmst import mst_euclid

    def solve(rows: Any) -> Any:
        # It does not count a point among its own neighbours.
        mst_euclid(rows, M=settings["points"] - 1)
        return np.zeros(len(rows), dtype=np.int32)

    return solve


def fastcluster_average(settings: Settings) -> Solver:
    from fastcluster import linkage
    from scipy.cluster.hierarchy import fcluster

    return lambda rows: fcluster(linkage(rows, "average"), settings["k"], criterion="maxclust")


def fasterpam(settings: Settings) -> Solver:
    import kmedoids
    from sklearn.metrics import euclidean_distances

    return lambda rows: kmedoids.fasterpam(euclidean_distances(rows), settings["k"]).labels


def sklearn_spectral(settings: Settings) -> Solver:
    from sklearn.cluster import SpectralClustering

    model = SpectralClustering(
        settings["k"],
        gamma=0.5 / settings["sigma"] ** 2,
        eigen_solver="lobpcg",
        n_jobs=-1,
        random_state=0,
    )
    return lambda rows: model.fit(rows).labels_


IN_MEMORY = {
    solver.__name__: solver
    for solver in (
        sklearn_kmeans,
        onedal_kmeans,
        faiss_kmeans,
        sklearn_mixture,
        sklearn_dbscan,
        parallel_dbscan,
        fast_hdbscan,
        sklearn_hdbscan,
        quitefastmst_tree,
        fastcluster_average,
        fasterpam,
        sklearn_spectral,
    )
}


def run_in_memory(solve: Solver, source: str, target: str) -> float:
    import pyarrow.parquet

    import tables

    table = pyarrow.parquet.read_table(source)
    rows = tables.features(table)
    began = time.perf_counter()
    labels = solve(rows)
    seconds = time.perf_counter() - began
    pyarrow.parquet.write_table(table.append_column("cluster", [labels]), target)
    return seconds


def run_by_key(source: str, target: str, settings: Settings) -> float:
    """scikit-learn's k-means in a loop over the groups."""
    import numpy as np
    import pyarrow.parquet
    from sklearn.cluster import KMeans

    import tables

    table = pyarrow.parquet.read_table(source)
    rows = tables.features(table)
    began = time.perf_counter()
    labels = np.empty(len(rows), dtype=np.int32)
    for own in tables.members(tables.keys(table)):
        labels[own] = KMeans(settings["k"], random_state=0).fit(rows[own]).labels_
    seconds = time.perf_counter() - began
    pyarrow.parquet.write_table(table.append_column("cluster", [labels]), target)
    return seconds


def run_mllib(solver: str, source: str, target: str, settings: Settings) -> float:
    from pyspark.ml import clustering, functions
    from pyspark.sql import SparkSession
    from pyspark.sql.functions import array, col

    options = {"spark.driver.memory": "12g", "spark.ui.enabled": "false"}
    spark = SparkSession.builder.master("local[*]").config(map=options).getOrCreate()
    table = spark.read.parquet(source)
    values = col("vector") if "vector" in table.columns else array(*table.columns[1:])
    table = table.withColumn("features", functions.array_to_vector(values))
    # A file of one row group would leave it with one core.
    training = table.select("features").repartition(spark.sparkContext.defaultParallelism)
    training.cache().count()
    shared = {"k": settings["k"], "maxIter": settings["steps"], "tol": 0.0, "seed": 0}
    if solver == "mllib_mixture":
        estimator = clustering.GaussianMixture(**shared)
    else:
        estimator = clustering.KMeans(initMode="random", solver=settings["solver"], **shared)
    began = time.perf_counter()
    model = estimator.setPredictionCol("cluster").fit(training)
    seconds = time.perf_counter() - began
    model.transform(table).drop("features", "probability").write.parquet(target)
    return seconds


def main(solver: str, source: str, target: str, text: str) -> None:
    settings = json.loads(text)
    if solver in IN_MEMORY:
        print(run_in_memory(IN_MEMORY[solver](settings), source, target))
    elif solver == "sklearn_loop":
        print(run_by_key(source, target, settings))
    else:
        print(run_mllib(solver, source, target, settings))


if __name__ == "__main__":
    main(*sys.argv[1:])
