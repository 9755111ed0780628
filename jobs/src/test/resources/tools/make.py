"""Writes the files beside it. It needs DuckDB, openpyxl, pandas, Polars, PyArrow and tifffile."""

import datetime as dt
from decimal import Decimal

import duckdb
import numpy as np
import openpyxl
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.feather
import pyarrow.parquet as pq
import tifffile

X = [1.0, 1.5, 2.0, 8.0, 9.0]
BASE = {"id": range(5), "x": X}
KINDS = ["a", "a", None, "c", "b"]
HALF = pa.FixedSizeListArray.from_arrays(np.float16([1, 3] * 3 + [0.5, -2] * 2), 2)

frame = pd.DataFrame(BASE).assign(
    at=pd.Timestamp("2024-03-01 12:00:00.000000001", tz="Europe/Paris"), day=dt.date(1, 1, 1)
)
frame.set_index(pd.Index([5, 3, 1, 2, 4], name="id")).drop(columns="id").to_parquet("notes.parquet")
pq.write_table(pa.table(frame).append_column("half", HALF), "pandas.parquet")

table = pa.table(BASE | {"half": HALF})
pq.write_table(table, "split.parquet", use_byte_stream_split=True, use_dictionary=False)

duckdb.sql("""copy (select id, if(id < 3, id, id + 9) as x, time '12:30:00.25' as opens,
    uuid '00112233-4455-6677-8899-aabbccddeeff' as key, interval '1 month 3 days 2 hours' as span,
    18446744073709551615::ubigint as big from range(5) rows(id)) to 'duckdb.parquet'""")

words = ["short"] * 4 + ["a word of more than twelve bytes"]
columns = {"word": words, "kind": pl.Series(KINDS, dtype=pl.Categorical)}
table = pl.DataFrame(columns | {"nested": [{"n": [1, None]}] * 5} | BASE)
table.write_ipc("polars.arrow", compression="zstd")
table.drop("kind").write_avro("polars.avro")

columns = {
    "price": [Decimal("-1.25")] * 5,
    "took": [dt.timedelta(seconds=90)] * 5,
    "kind": pa.array(KINDS).dictionary_encode(),
    "pairs": pa.array([[("k", 7)]] * 5, pa.map_(pa.string(), pa.int8())),
    "runs": pc.run_end_encode(pa.array(["q", "q", "q", "r", "r"])),
    "half": HALF,
}
table = pa.table(columns | BASE)
options = pa.ipc.IpcWriteOptions(compression="lz4")
with pa.ipc.new_stream("arrow.arrows", table.schema, options=options) as stream:
    stream.write_table(table, max_chunksize=2)

table = pa.table({"id": range(6), "x": [*X, None]})
pyarrow.feather.write_feather(table, "plain.feather", compression="uncompressed", chunksize=4)

book = openpyxl.Workbook()
book.active.title = "Cover"
sheet = book.create_sheet("Shops")
sheet["B2"] = "First quarter"
rows = [["id", "x", "day", "at", "opens", "open", "note"]]
times = [dt.date(1900, 1, 31), dt.datetime(2024, 3, 1, 12, 30, 5), dt.time(8, 15)]
for name, x in enumerate([1.234, *X[1:], "#DIV/0!"], 7):
    rows.append([f"{name:03}", x, *times, True, 'say "hi",\nthen go' if name == 7 else None])
for line, row in enumerate(rows, 4):
    for column, value in enumerate(row, 2):
        sheet.cell(line, column, value)
book.save("shops.xlsx")
book.iso_dates = True
book.save("iso.xlsx")

levels = (np.arange(3 * 20 * 3, dtype=np.uint16) * 4099).reshape(3, 20, 3)
tifffile.imwrite("predictor.tif", levels, compression="zlib", predictor=True, tile=(16, 16))
turned = [(274, "H", 1, 6, True)]
tifffile.imwrite("turned.tif", np.uint8([[1, 2, 3], [4, 5, 6]]), extratags=turned)
