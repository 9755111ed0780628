package dev.covey.internal.io.csv;

import java.util.List;

/**
 * Where the table lies in a delimited file, and what its columns are called.
 *
 * @param names as written; empty strings if the file has no header
 * @param width the fields in most rows, which may end in unused ones
 * @param firstLine the line on which the rows begin
 * @param totalsLine the line of a row that sums the others, or 0
 */
record Header(
    List<String> names,
    boolean present,
    int width,
    long firstLine,
    long totalsLine,
    List<String> warnings) {}
