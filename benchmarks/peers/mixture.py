"""scikit-learn's full-covariance mixture from random rows: mixture.py FILE FEATURES K ITERATIONS."""

import sys
import time
import warnings

import numpy as np
from sklearn.exceptions import ConvergenceWarning
from sklearn.mixture import GaussianMixture

warnings.simplefilter("ignore", ConvergenceWarning)
path, features, k, iterations = sys.argv[1], *map(int, sys.argv[2:])
rows = np.fromfile(path, dtype="<f8").reshape(-1, features)
model = GaussianMixture(k, init_params="random_from_data", max_iter=iterations, tol=0, random_state=1)
start = time.perf_counter()
model.fit(rows)
print("seconds", time.perf_counter() - start)
print("iterations", model.n_iter_)
print("objective", model.score(rows) * len(rows))
