"""scikit-learn's DBSCAN on every core: dbscan.py FILE FEATURES EPS MIN_POINTS."""
import sys
import time

import numpy as np
from sklearn.cluster import DBSCAN

rows = np.fromfile(sys.argv[1], dtype="<f8").reshape(-1, int(sys.argv[2]))
start = time.perf_counter()
labels = DBSCAN(eps=float(sys.argv[3]), min_samples=int(sys.argv[4]), n_jobs=-1).fit_predict(rows)
print("seconds", time.perf_counter() - start)
print("clusters", labels.max() + 1)
print("noise", (labels < 0).sum())
