package org.slipsolver.tables.format;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.time.Stamp;

/**
 * Parses the numbers in some columns of a table. In 1,234 or 1.234 the mark may group thousands, so
 * such a number stands only where those columns, or else the others, show what the mark means.
 */
public final class Decimals {
  private static final Pattern MAYBE_GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile(
          "[+-]?[1-9]\\d{0,2}([.,' \\u202F\\u2019])\\d{3}(?:\\1\\d{3}){0,5}((?!\\1)[.,]\\d++)?");

  /** The marks that fields have shown beyond doubt to be decimal, or to group thousands. */
  private record Evidence(String decimal, String grouping) {}

  private final RawTable table;
  private final int[] rows;
  private final int firstColumn;
  private final int endColumn;
  private final Optional<Character> given;
  private @Nullable Evidence own;
  private @Nullable Evidence all;

  /** For the columns from {@code firstColumn} up to {@code endColumn}, which is not among them. */
  public Decimals(
      RawTable table, int[] rows, int firstColumn, int endColumn, Optional<Character> mark) {
    this.table = table;
    this.rows = rows;
    this.firstColumn = firstColumn;
    this.endColumn = endColumn;
    this.given = mark;
  }

  /** The key {@code decimal} of a data file's table. */
  public static Optional<Character> mark(Settings source) {
    if (!source.has("decimal")) {
      return Optional.empty();
    }
    String mark = source.text("decimal");
    if (!mark.equals(".") && !mark.equals(",")) {
      throw source.error("decimal", "must be \".\" or \",\", but is '" + mark + "'");
    }
    return Optional.of(mark.charAt(0));
  }

  /** Whether a field is a number, with or without thousands separators. */
  public static boolean isNumeric(String field) {
    return isPlain(field)
        || (field.length() > 4
            && Character.isDigit(field.charAt(field.length() - 1))
            && field.indexOf(':') < 0
            && GROUPED.matcher(field).matches());
  }

  public static boolean isWhole(String field) {
    return !field.isEmpty() && afterDigits(field, 0) == field.length();
  }

  /** Whether the one mark of a number might group thousands. */
  private static boolean isDoubtful(String field) {
    int mark = field.length() - 4;
    return mark > 0 && isMark(field.charAt(mark)) && MAYBE_GROUPED.matcher(field).matches();
  }

  /** A number with at most one mark, which is taken as decimal; NaN for any other field. */
  public static double plainValue(String field) {
    return isPlain(field)
        ? Double.parseDouble(field.replace(',', '.').replace('d', 'e').replace('D', 'e'))
        : Double.NaN;
  }

  private static boolean isPlain(String field) {
    int start = afterSign(field, 0);
    int at = afterDigits(field, start);
    int marks = at < field.length() && isMark(field.charAt(at)) ? 1 : 0;
    at = afterDigits(field, at + marks);
    if (at - start == marks || at == field.length()) {
      return at - start > marks;
    }
    int exponent = afterSign(field, at + 1);
    return "eEdD".indexOf(field.charAt(at)) >= 0
        && exponent < field.length()
        && afterDigits(field, exponent) == field.length();
  }

  private static boolean isMark(char c) {
    return c == '.' || c == ',';
  }

  private static int afterSign(String field, int at) {
    return field.startsWith("-", at) || field.startsWith("+", at) ? at + 1 : at;
  }

  private static int afterDigits(String field, int from) {
    int at = from;
    while (at < field.length() && field.charAt(at) >= '0' && field.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  /** A number as a field that can be read in one way only. */
  public static String text(double number) {
    String text = number == (long) number ? Long.toString((long) number) : Double.toString(number);
    return isDoubtful(text) ? text + "0" : text;
  }

  /** Why a field is no number. */
  public static String complaint(String field) {
    if (field.startsWith("=")) {
      return "the formula has no stored result; open the file in a spreadsheet program and save it";
    }
    return field.isEmpty()
        ? "a value is missing"
        : String.format(
            Locale.ROOT,
            "'%.60s' is %s",
            field,
            Stamp.read(field) == null ? "not a finite number" : "a date or a time, not a number");
  }

  /** The finite number in a field, whose column has this label in an error. */
  public double value(int row, int column, Supplier<String> label) {
    String field = table.field(row, column);
    double value = plainValue(field);
    if (isDoubtful(field)) {
      value = isDecimal(row, field, label) ? value : plainValue(field.replaceAll("[.,]", ""));
    } else if (Double.isNaN(value)) {
      Matcher grouped = GROUPED.matcher(field);
      value = grouped.matches() ? plainValue(field.replace(grouped.group(1), "")) : value;
    }
    if (!Double.isFinite(value)) {
      throw table.error(row, label.get(), complaint(field));
    }
    return value;
  }

  /** A point is decimal by default, but not between semicolons, which go with decimal commas. */
  private boolean isDecimal(int row, String field, Supplier<String> label) {
    char mark = field.charAt(field.length() - 4);
    if (given.isPresent()) {
      return given.get() == mark;
    }
    own = own == null ? evidence(firstColumn, endColumn) : own;
    String marks = own.decimal();
    if (marks.equals(String.valueOf(mark))
        || (marks.isEmpty() && mark == '.' && table.delimiter() == ',')) {
      return true;
    }
    all = all == null ? evidence(0, Integer.MAX_VALUE) : all;
    marks = marks.isEmpty() ? all.decimal() : marks;
    if (marks.equals(String.valueOf(mark))
        || (marks.isEmpty() && mark == '.' && table.delimiter() != ';')) {
      return true;
    }
    if (marks.indexOf(mark) < 0 && all.grouping().indexOf(mark) >= 0) {
      return false;
    }
    throw ambiguity(row, field, label.get());
  }

  private BadInputException ambiguity(int row, String field, String label) {
    return table.error(
        row,
        label,
        "'"
            + field
            + "' may have a thousands separator or a decimal mark; name the decimal mark beside"
            + " the file, as decimal = \".\" or decimal = \",\", or write "
            + field.replaceAll("[.,]", "")
            + " or "
            + field
            + "0");
  }

  private Evidence evidence(int first, int end) {
    String decimal = "";
    String grouping = "";
    for (int row : rows) {
      for (int column = first; column < Math.min(end, table.width(row)); column++) {
        String field = table.field(row, column);
        int last = Math.max(field.lastIndexOf('.'), field.lastIndexOf(','));
        if (last < 0 || isDoubtful(field) || !isNumeric(field)) {
          continue;
        }
        char mark = field.charAt(last);
        char other = mark == '.' ? ',' : '.';
        boolean repeated = field.indexOf(mark) < last;
        decimal = with(decimal, repeated ? other : mark);
        if (repeated || field.indexOf(other) >= 0) {
          grouping = with(grouping, repeated ? mark : other);
        }
      }
    }
    return new Evidence(decimal, grouping);
  }

  private static String with(String marks, char mark) {
    return marks.indexOf(mark) < 0 ? marks + mark : marks;
  }
}
