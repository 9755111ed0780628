/** A sheet of a workbook as delimited text. */
@NullMarked
package dev.covey.internal.io.excel;

import org.jspecify.annotations.NullMarked;
