"""The tables that every side reads: an id, then the features as floats."""

import gzip
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet
from numpy.typing import NDArray

Rows = NDArray[np.float32]

# Debian's dataset-fashion-mnist (Xiao, Rasul and Vollgraf 2017).
FASHION = Path("/usr/share/datasets/fashion-mnist/train-images-idx3-ubyte.gz")
WIDEST_IN_COLUMNS = 16
VALUES_PER_ROW_GROUP = 1 << 23


def clouds(rows: int, features: int, count: int, side: float) -> Rows:
    """Gaussian clouds of spread 1, with centres in a cube so small that they overlap."""
    random = np.random.default_rng(2)
    points = random.standard_normal((rows, features), dtype=np.float32)
    centres = (side * random.random((count, features))).astype(np.float32)
    points += centres[random.integers(count, size=rows)]
    return points


def images() -> Rows:
    pixels = np.frombuffer(gzip.decompress(FASHION.read_bytes())[16:], dtype=np.uint8)
    return pixels.astype(np.float32).reshape(-1, 28 * 28)


SOURCES: dict[str, Callable[[], Rows]] = {
    "fashion": images,
    "clouds": lambda: clouds(1_000_000, 32, 128, 4),
    "large": lambda: clouds(8_000_000, 32, 128, 4),
    "plane": lambda: clouds(2_000_000, 2, 200, 150),
    "mixture": lambda: clouds(300_000, 16, 16, 3),
    "sample": lambda: clouds(20_000, 16, 16, 3),
    "patches": lambda: clouds(7_500, 2, 50, 50),
}


def store(file: Path) -> None:
    """Writes the table that the file's stem names, as Parquet or as CSV."""
    rows = SOURCES[file.stem]()
    count, width = rows.shape
    columns = {"id": pa.array(range(count), pa.int64())}
    if width > WIDEST_IN_COLUMNS:
        ends = pa.array(range(0, rows.size + 1, width), pa.int32())
        columns["vector"] = pa.ListArray.from_arrays(ends, pa.array(rows.reshape(-1)))
    else:
        columns |= {f"f{place}": pa.array(values) for place, values in enumerate(rows.T)}
    if file.suffix == ".csv":
        pyarrow.csv.write_csv(pa.table(columns), file)
    else:
        pyarrow.parquet.write_table(
            pa.table(columns), file, row_group_size=VALUES_PER_ROW_GROUP // width
        )


def features(table: pa.Table) -> Rows:
    if "vector" in table.column_names:
        parts = [part.flatten().to_numpy() for part in table["vector"].chunks]
        return np.asarray(np.concatenate(parts), dtype=np.float32).reshape(table.num_rows, -1)
    names = [name for name in table.column_names if name.startswith("f")]
    return np.stack([table[name].to_numpy() for name in names], axis=1, dtype=np.float32)
