package org.slipsolver.problems.leastsquares;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.slipsolver.api.Discretization;
import org.slipsolver.problems.NumberLines;

/** Reads a real matrix in the Matrix Market format, as coordinates or as an array. */
final class MatrixMarket {
  private static final int MAX_ENTRIES = 1 << 22;
  private static final Pattern BANNER =
      Pattern.compile(
          "%%?matrixmarket\\s+matrix\\s+(coordinate|array)\\s+(real|double|integer|pattern)"
              + "\\s+(general|symmetric|skew-symmetric)");

  private final NumberLines lines;

  /** The factor from an entry to its mirror image: 0 in a general matrix. */
  private int mirror;

  MatrixMarket(String file, String text) {
    lines = new NumberLines(file, text, "");
  }

  /** By the name's end, or by the banner in any encoding, packed by gzip or not. */
  static boolean isFormatOf(Path file) {
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".mtx")) {
      return true;
    }
    try (InputStream in = Files.newInputStream(file)) {
      String start = start(in);
      if (start.startsWith("\37\213")) {
        try (InputStream packed = Files.newInputStream(file)) {
          start = start(new GZIPInputStream(packed));
        }
      }
      return start.replaceAll("[^!-~]", "").startsWith("%%");
    } catch (IOException e) {
      return false; // The reader of tables will name the cause.
    }
  }

  private static String start(InputStream in) throws IOException {
    return new String(in.readNBytes(256), StandardCharsets.ISO_8859_1);
  }

  Matrix read() {
    String first = lines.advance() ? String.join(" ", lines.words()).toLowerCase(Locale.ROOT) : "";
    Matcher banner = BANNER.matcher(first);
    if (first.matches("%.*\\b(complex|hermitian)\\b.*")) {
      throw lines.error(
          "this is a complex Matrix Market file; stack the real parts above the imaginary parts,"
              + " in matrix and target alike, and save them as real");
    }
    if (!banner.matches()) {
      throw lines.error(
          "expected a banner such as '%%MatrixMarket matrix coordinate real general'");
    }
    boolean sparse = banner.group(1).equals("coordinate");
    mirror = banner.group(3).equals("general") ? 0 : banner.group(3).equals("symmetric") ? 1 : -1;
    next(sparse ? 3 : 2);
    Matrix matrix =
        new Matrix(whole(0, 1, Discretization.MAX_CELLS), whole(1, 1, Discretization.MAX_CELLS));
    if (mirror != 0 && matrix.rows != matrix.columns) {
      throw lines.error("a " + banner.group(3) + " matrix must be square");
    }
    if (sparse) {
      readCoordinates(matrix, whole(2, 0, MAX_ENTRIES), banner.group(2).equals("pattern"));
    } else {
      readArray(matrix);
    }
    if (skipComments()) {
      throw lines.error("there are more entries than the line of sizes says");
    }
    return matrix;
  }

  private void readCoordinates(Matrix matrix, int entries, boolean pattern) {
    int triangle = 0;
    for (int entry = 0; entry < entries; entry++) {
      next(pattern ? 2 : 3);
      int row = whole(0, 1, matrix.rows) - 1;
      int column = whole(1, 1, matrix.columns) - 1;
      if (mirror != 0 && triangle * (row - column) < 0) {
        throw lines.error("a symmetric matrix lists one triangle only; or call it general");
      }
      triangle = row == column ? triangle : Integer.signum(row - column);
      add(matrix, row, column, pattern ? 1 : lines.number(2));
    }
  }

  private void readArray(Matrix matrix) {
    if ((long) matrix.rows * matrix.columns > MAX_ENTRIES) {
      throw lines.error("the limit is " + MAX_ENTRIES + " entries");
    }
    for (int column = 0; column < matrix.columns; column++) {
      for (int row = mirror == 0 ? 0 : mirror > 0 ? column : column + 1; row < matrix.rows; row++) {
        next(1);
        add(matrix, row, column, lines.number(0));
      }
    }
  }

  @SuppressWarnings("ArgumentSelectionDefectChecker") // The mirror image swaps row and column.
  private void add(Matrix matrix, int row, int column, double value) {
    matrix.add(row, column, value);
    if (row != column) {
      matrix.add(column, row, mirror * value);
    }
  }

  /** Goes to the next line of data, which must have so many numbers. */
  private void next(int count) {
    if (!skipComments()) {
      throw lines.error("the file ends before its last entry");
    }
    if (lines.words().size() != count) {
      throw lines.error("expected " + count + " number(s), but found " + lines.words().size());
    }
  }

  /** Says whether a line of data follows. */
  private boolean skipComments() {
    while (lines.advance()) {
      if (!lines.words().get(0).startsWith("%")) {
        return true;
      }
    }
    return false;
  }

  private int whole(int word, int min, int max) {
    return (int) lines.whole(word, min, max);
  }
}
