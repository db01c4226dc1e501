package org.slipsolver.tables.format;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.DataTable;
import org.slipsolver.tables.text.TextFile;

/** A matrix or a vector of real numbers in NumPy's format. A vector is one column. */
public final class Npy {
  static final String MAGIC = "\223NUMPY";

  private static final int MAX_ENTRIES = 1 << 24;
  private static final int MAX_HEADER = 1 << 16;
  private static final Pattern TYPE =
      Pattern.compile("'descr'\\s*:\\s*(?:'([<>|=])(\\w)(\\d*)[^']*'|\\[)");
  private static final Pattern ORDER = Pattern.compile("'fortran_order'\\s*:\\s*(True|False)");
  private static final Pattern SHAPE = Pattern.compile("'shape'\\s*:\\s*\\(([\\d\\sL,]*)\\)");
  private static final Pattern SIDES = Pattern.compile("(\\d{1,9})L?,(?:(\\d{1,9})L?,?)?");
  private static final List<String> REAL_TYPES =
      List.of("f4", "f8", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "b1");

  private final Path file;
  private final ByteBuffer data;
  private final char kind;
  private final int size;
  private final boolean byColumns;
  private final int rows;
  private final int columns;

  private Npy(Path file, ByteBuffer bytes) {
    this.file = file;
    String header = header(bytes);
    Matcher type = entry(TYPE, header);
    if (!REAL_TYPES.contains(type.group(2) + type.group(3))) {
      throw refusal(
          "c".equals(type.group(2))
              ? "the array is complex; save numpy.concatenate([a.real, a.imag]) for matrix and target"
              : "the array does not hold plain numbers; save a.astype(float)");
    }
    kind = type.group(2).charAt(0);
    size = Integer.parseInt(type.group(3));
    byColumns = entry(ORDER, header).group(1).equals("True");
    String shape = entry(SHAPE, header).group(1);
    Matcher sides = SIDES.matcher(shape.replaceAll("\\s", ""));
    if (!sides.matches()) {
      throw refusal("the array has the shape (" + shape + "); reshape it to a vector or a matrix");
    }
    rows = Integer.parseInt(sides.group(1));
    columns = sides.group(2) == null ? 1 : Integer.parseInt(sides.group(2));
    long entries = (long) rows * columns;
    if (entries == 0 || entries > MAX_ENTRIES) {
      throw refusal("the array has " + entries + " entries, but may have 1 to " + MAX_ENTRIES);
    }
    if (bytes.remaining() != entries * size) {
      throw refusal(
          "the shape ("
              + shape
              + ") needs "
              + entries * size
              + " bytes, but there are "
              + bytes.remaining()
              + "; save one array again");
    }
    data =
        bytes
            .slice()
            .order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  public static Npy read(Path file) {
    try {
      if (Files.size(file) > 8L * MAX_ENTRIES + MAX_HEADER) {
        throw new BadInputException(
            file + ": the array has more than the limit of " + MAX_ENTRIES + " entries");
      }
      TextFile.requireHeap(file, 4 * Files.size(file));
      return new Npy(file, ByteBuffer.wrap(Files.readAllBytes(file)));
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot read the file (" + e.getMessage() + ")", e);
    }
  }

  /** Reads up to the data. The header's length has two bytes in version 1, and four later. */
  private String header(ByteBuffer bytes) {
    if (bytes.remaining() < MAGIC.length() + 6) {
      throw damaged();
    }
    bytes.order(ByteOrder.LITTLE_ENDIAN).position(MAGIC.length() + 2);
    int length =
        bytes.get(MAGIC.length()) == 1 ? Short.toUnsignedInt(bytes.getShort()) : bytes.getInt();
    if (length < 0 || length > Math.min(MAX_HEADER, bytes.remaining())) {
      throw damaged();
    }
    byte[] header = new byte[length];
    bytes.get(header);
    return new String(header, StandardCharsets.ISO_8859_1);
  }

  private Matcher entry(Pattern pattern, String header) {
    Matcher entry = pattern.matcher(header);
    if (!entry.find()) {
      throw damaged();
    }
    return entry;
  }

  /** An entry that is not finite is an error once it is used. */
  public DataTable numbers() {
    return new NumberView(
        rows,
        columns,
        List.of(),
        this::finite,
        (row, complaint) -> new BadInputException(file + ", row " + (row + 1) + ": " + complaint));
  }

  /** The entries as the fields of a CSV file. */
  RawTable asText() {
    RawTable table = new RawTable(file, Optional.empty(), '\t');
    for (int row = 0; row < rows; row++) {
      int at = row;
      table.add(
          IntStream.range(0, columns).mapToObj(k -> Decimals.text(stored(at, k))).toList(),
          row + 1);
    }
    return table;
  }

  private double finite(int row, int column) {
    double value = stored(row, column);
    if (!Double.isFinite(value)) {
      throw new BadInputException(
          "%s, row %s, column %s: %s is not a finite number"
              .formatted(file, row + 1, column + 1, value));
    }
    return value;
  }

  private double stored(int row, int column) {
    int at = size * (byColumns ? column * rows + row : row * columns + column);
    if (kind == 'f') {
      return size == 4 ? data.getFloat(at) : data.getDouble(at);
    }
    long whole =
        switch (size) {
          case 1 -> data.get(at);
          case 2 -> data.getShort(at);
          case 4 -> data.getInt(at);
          default -> data.getLong(at);
        };
    return (double) whole + (kind == 'u' && whole < 0 ? Math.scalb(1.0, 8 * size) : 0);
  }

  private BadInputException damaged() {
    return refusal("the header of this NumPy file is damaged; save the array again");
  }

  private BadInputException refusal(String complaint) {
    return new BadInputException(file + ": " + complaint);
  }
}
