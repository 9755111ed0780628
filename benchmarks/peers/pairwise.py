"""fastcluster and scikit-learn on rows of doubles: pairwise.py FILE FEATURES average|ward|spectral [K SIGMA SOLVER]."""
import sys
import time

import fastcluster
import numpy as np
from sklearn.cluster import SpectralClustering

path, features, method = sys.argv[1], int(sys.argv[2]), sys.argv[3]
rows = np.fromfile(path, dtype="<f8").reshape(-1, features)
start = time.perf_counter()
if method == "spectral":
    k, sigma = int(sys.argv[4]), float(sys.argv[5])
    model = SpectralClustering(k, gamma=1 / (2 * sigma**2), eigen_solver=sys.argv[6], random_state=1)
    result = np.bincount(model.fit_predict(rows)).max()
elif method == "ward":
    # Faster than fastcluster.linkage, which stores all the distances.
    result = fastcluster.linkage_vector(rows, "ward")[:, 2].sum()
else:
    result = fastcluster.linkage(rows, method)[:, 2].sum()
print("seconds", time.perf_counter() - start)
print("result", result)
