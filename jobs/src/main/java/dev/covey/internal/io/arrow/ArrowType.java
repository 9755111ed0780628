package dev.covey.internal.io.arrow;

/** The members of the union {@code Type} in Schema.fbs, in its order. */
enum ArrowType {
  NONE(0),
  NULL(0),
  INT(2),
  FLOAT(2),
  BINARY(3),
  TEXT(3),
  BOOLEAN(2),
  DECIMAL(2),
  DATE(2),
  TIME(2),
  TIMESTAMP(2),
  INTERVAL(2),
  LIST(2),
  STRUCT(1),
  UNION(1),
  FIXED_BINARY(2),
  FIXED_LIST(1),
  MAP(2),
  DURATION(2),
  LARGE_BINARY(3),
  LARGE_TEXT(3),
  LARGE_LIST(2),
  RUNS(0),
  BINARY_VIEW(2),
  TEXT_VIEW(2),
  LIST_VIEW(3),
  LARGE_LIST_VIEW(3);

  /** The buffers that every array of the type has. Views and dense unions have more. */
  final int buffers;

  ArrowType(int buffers) {
    this.buffers = buffers;
  }
}
