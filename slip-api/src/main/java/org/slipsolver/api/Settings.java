package org.slipsolver.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The keys of a problem file, or of one of its tables, with the command line's overrides applied.
 * SLIP implements this interface; plugins only call it.
 *
 * <p>A missing key or a value of the wrong kind throws a {@link BadInputException} that names the
 * file and the key. Asking about a key, even by {@link #has}, makes it a known one.
 */
public interface Settings {
  /** What a key holds. */
  enum Kind {
    ABSENT,
    NUMBER,
    TEXT,
    FLAG,
    LIST,
    TABLE
  }

  /** Whether there is a problem file, and not just a built-in's name. */
  boolean isFile();

  Kind kind(String key);

  default boolean has(String key) {
    return kind(key) != Kind.ABSENT;
  }

  /** The keys present, in the file's order. */
  List<String> keys();

  /** A finite number. Here and in lists, a problem file may give it as a formula. */
  double number(String key);

  default double number(String key, double fallback) {
    return has(key) ? number(key) : fallback;
  }

  /** A whole number from {@code min} to {@code max}. */
  int integer(String key, int min, int max);

  /** The key {@code cells} as a count within the limit. */
  default int cells(int fallback) {
    return has("cells") ? integer("cells", 1, Discretization.MAX_CELLS) : fallback;
  }

  String text(String key);

  default String text(String key, String fallback) {
    return has(key) ? text(key) : fallback;
  }

  boolean flag(String key, boolean fallback);

  /** A list of finite numbers. */
  double[] numbers(String key);

  List<String> texts(String key);

  /** A list of numbers or of vectors. */
  Levels levels(String key);

  /**
   * The devices in the table under a key, each with its levels, boundary values, costs and rules.
   * The file then may not have keys for all controls together, such as {@code levels}.
   */
  default List<DeclaredDevice> devices(String key) {
    throw new UnsupportedOperationException("devices");
  }

  /** The table under a key. */
  Settings table(String key);

  /** The list under a key as a table with the keys 1, 2, …, for entries of different kinds. */
  default Settings entries(String key) {
    throw new UnsupportedOperationException("entries");
  }

  /** The readable file that a key names, relative to the problem file. */
  Path file(String key);

  /** The text of {@link #file}, decoded however it was saved, with {@code \n} ending lines. */
  String fileText(String key);

  /** The largest table of numbers in {@link #file}: CSV however saved, JSON, .xlsx or .npy. */
  DataTable fileData(String key);

  /**
   * The series that this table describes by {@code file}, {@code column} and the other keys of a
   * data file. It has two columns, increasing times t and values, and only the rows that the
   * interval needs. Timestamps are turned into t by the problem's {@link Clock}.
   *
   * @param held whether each value lasts until the next row, rather than being joined to it
   */
  default DataTable fileSeries(double from, double to, boolean held) {
    throw new UnsupportedOperationException("fileSeries");
  }

  /** The increasing times t of all rows in the data file that this table describes. */
  default double[] fileTimes() {
    throw new UnsupportedOperationException("fileTimes");
  }

  /**
   * The matrix or vector in the data file that this table describes, without labels of rows.
   *
   * @param rows the number of rows that the caller needs, if it knows. That may show a first row 0,
   *     1, 2… to be data, and not the header of pandas
   * @param widthIsKnown whether the caller will check the number of columns. If not, a delimiter at
   *     the end of each line gets a warning, as it may stand before an empty column
   */
  default DataTable fileMatrix(OptionalInt rows, boolean widthIsKnown) {
    throw new UnsupportedOperationException("fileMatrix");
  }

  /**
   * The shell command of {@code --objective-command}, which never comes from a file. SLIP refuses
   * the option for a plugin that does not ask for it.
   */
  Optional<String> objectiveCommand();

  /** Returns an error to throw, whose message starts with the file and the key. */
  BadInputException error(String key, String complaint);
}
