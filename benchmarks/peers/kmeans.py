"""scikit-learn's k-means from a random start: kmeans.py FILE FEATURES K ITERATIONS."""
import statistics
import sys
import timeit

import numpy as np
from sklearn.cluster import KMeans
from threadpoolctl import threadpool_info

path, features, k, iterations = sys.argv[1], *map(int, sys.argv[2:])
rows = np.fromfile(path, dtype="<f8").reshape(-1, features)
print("# BLAS:", *(pool["architecture"] for pool in threadpool_info() if "architecture" in pool))
for algorithm in ("lloyd", "elkan"):
    model = KMeans(k, init="random", n_init=1, max_iter=iterations, tol=0, algorithm=algorithm, random_state=1)
    print(algorithm, statistics.median(timeit.repeat(lambda: model.fit(rows), number=1, repeat=3)))
    print(algorithm + "-iterations", model.n_iter_)
