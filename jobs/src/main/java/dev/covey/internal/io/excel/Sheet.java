package dev.covey.internal.io.excel;

import dev.covey.core.InvalidInputException;
import dev.covey.internal.support.Location;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * A sheet of a workbook, and the columns in which it has cells.
 *
 * @param index from 0
 * @param isoDates whether it has {@link IsoDates}
 */
public record Sheet(int index, int firstColumn, int endColumn, boolean isoDates)
    implements Serializable {
  private static final int MOST_ROWS = 1 << 20;

  /** Takes a name or a number from 1, or null for the first visible sheet that has cells. */
  public static Sheet find(Location file, @Nullable String wanted, Consumer<String> warnings)
      throws IOException {
    return find(file, wanted, false, warnings);
  }

  private static Sheet find(
      Location file, @Nullable String wanted, boolean isoDates, Consumer<String> warnings)
      throws IOException {
    try (Workbook workbook = new Workbook(file, isoDates)) {
      if (!isoDates) {
        workbook.checkSize();
      }
      var sheets = workbook.content().getSheets().toList();
      List<String> names = sheets.stream().map(sheet -> sheet.getName()).toList();
      int[] visible =
          IntStream.range(0, names.size())
              .filter(at -> sheets.get(at).getVisibility() == SheetVisibility.VISIBLE)
              .toArray();
      for (int index : wanted == null ? visible : new int[] {indexOf(wanted, names, file)}) {
        Sheet sheet = measure(workbook, index, isoDates);
        if (sheet.endColumn > 0) {
          if (wanted == null && visible.length > 1) {
            warnings.accept(
                "Read the sheet '%s' of %s. --sheet chooses among %s."
                    .formatted(names.get(index), file, listed(names)));
          }
          return sheet;
        }
      }
      throw new InvalidInputException(
          (wanted == null ? file : "The sheet '" + wanted + "' of " + file)
              + " has no cells. Check --input and --sheet.");
    } catch (InvalidInputException explained) {
      throw explained;
    } catch (RuntimeException damage) {
      if (!isoDates && IsoDates.caused(damage)) {
        return find(file, wanted, true, warnings);
      }
      // The library meets malformed input with unchecked exceptions of many kinds.
      throw new IOException(
          String.valueOf(damage.getMessage()).lines().findFirst().orElse(""), damage);
    }
  }

  private static int indexOf(String wanted, List<String> names, Location file) {
    for (int index = 0; index < names.size(); index++) {
      if (names.get(index).strip().equalsIgnoreCase(wanted.strip())) {
        return index;
      }
    }
    if (wanted.matches("[1-9]\\d{0,5}") && Integer.parseInt(wanted) <= names.size()) {
      return Integer.parseInt(wanted) - 1;
    }
    throw new InvalidInputException(
        "--sheet names '%s', which is not in %s. Its sheets are %s."
            .formatted(wanted, file, listed(names)));
  }

  private static String listed(List<String> names) {
    return names.stream()
        .limit(30)
        .map(name -> "'" + name.replaceAll("\\p{Cc}", " ") + "'")
        .collect(Collectors.joining(", "));
  }

  private static Sheet measure(Workbook workbook, int index, boolean isoDates) throws IOException {
    int first = Integer.MAX_VALUE;
    int end = 0;
    for (Iterator<Row> rows = rows(workbook, index); rows.hasNext(); ) {
      Row row = rows.next();
      if (row.getRowNum() > MOST_ROWS) {
        throw new IOException("it has more rows than a sheet can");
      }
      for (Cell cell : row) {
        if (cell != null && !CellText.isEmpty(cell)) {
          first = Math.min(first, cell.getColumnIndex());
          end = Math.max(end, cell.getColumnIndex() + 1);
        }
      }
    }
    return new Sheet(index, first, end, isoDates);
  }

  private static Iterator<Row> rows(Workbook workbook, int index) throws IOException {
    return workbook.content().getSheet(index).orElseThrow().openStream().iterator();
  }

  /** CSV in UTF-8, with each row on the line of its number unless cells hold line breaks. */
  public InputStream asText(Location file) throws IOException {
    Workbook workbook = new Workbook(file, isoDates);
    try {
      Lines lines = new Lines(rows(workbook, index), new CellText(workbook.content().isDate1904()));
      return new SequenceInputStream(lines) {
        @Override
        public void close() throws IOException {
          workbook.close();
        }
      };
    } catch (IOException | RuntimeException failure) {
      try (workbook) {
        throw failure;
      }
    }
  }

  private final class Lines implements Enumeration<InputStream> {
    private final Iterator<Row> rows;
    private final CellText cells;
    private int written;

    Lines(Iterator<Row> rows, CellText cells) {
      this.rows = rows;
      this.cells = cells;
    }

    @Override
    public boolean hasMoreElements() {
      return rows.hasNext();
    }

    @Override
    public InputStream nextElement() {
      Row row = rows.next();
      StringBuilder line =
          new StringBuilder("\n".repeat(Math.max(0, row.getRowNum() - 1 - written)));
      written = row.getRowNum();
      for (int column = firstColumn; column < endColumn; column++) {
        Cell cell = column < row.getCellCount() ? row.getCell(column) : null;
        if (cell != null && !CellText.isEmpty(cell)) {
          line.append('"').append(cells.of(cell).replace("\"", "\"\"")).append('"');
        }
        line.append(column + 1 < endColumn ? ',' : '\n');
      }
      return new ByteArrayInputStream(line.toString().getBytes(StandardCharsets.UTF_8));
    }
  }
}
