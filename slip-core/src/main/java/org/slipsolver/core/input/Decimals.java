package org.slipsolver.core.input;

import java.util.Locale;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.slipsolver.api.BadInputException;

/**
 * Parses the numbers of one file. In 1,234 or 1.234 the mark may group thousands, so such a number
 * stands only where the rest of the file shows that mark to be the decimal one.
 */
final class Decimals {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++[.,]?\\d*+|[.,]\\d++)([eEdD][+-]?\\d++)?");
  private static final Pattern MAYBE_GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?\\d{1,3}([.,' \\u202F\\u2019]\\d{3}){1,6}([.,]\\d++)?");

  private static final Pattern TIMESTAMP =
      Pattern.compile(
          "(\\d{1,4}([-./])\\d\\d?\\2\\d{1,4}|\\d\\d?:\\d\\d)([T ]*+\\d\\d?:\\d\\d)?[\\d:.+ -]*+(Z|UTC|[AP]M)?");

  /** What the file has shown of one mark: a sure use as the decimal one, and the first unsure. */
  private static final class Mark {
    boolean isDecimal;
    String doubtful = "";
    long line;
  }

  private final BiFunction<Long, String, BadInputException> errorAt;
  private final Mark comma = new Mark();
  private final Mark point = new Mark();

  Decimals(BiFunction<Long, String, BadInputException> errorAt) {
    this.errorAt = errorAt;
  }

  static boolean isNumber(String field) {
    return NUMBER.matcher(field).matches();
  }

  /** Whether a field is a date, a time of day or both. */
  static boolean isTimestamp(String field) {
    return TIMESTAMP.matcher(field).matches() && !GROUPED.matcher(field).matches();
  }

  /** Why a field is no number. */
  static String complaint(String field) {
    if (field.isEmpty()) {
      return "a value is missing";
    }
    if (isTimestamp(field)) {
      return String.format(Locale.ROOT, "'%.60s' is a date or a time of day", field)
          + "; add a column t of numbers in the problem's unit, such as hours from the start";
    }
    return String.format(Locale.ROOT, "'%.60s' is not a finite number", field)
        + (GROUPED.matcher(field).matches() ? "; save it without thousands separators" : "");
  }

  double parse(String field, long line) {
    double value =
        isNumber(field)
            ? Double.parseDouble(field.replace(',', '.').replace('d', 'e').replace('D', 'e'))
            : Double.NaN;
    if (!Double.isFinite(value)) {
      throw errorAt.apply(line, complaint(field));
    }
    if (field.contains(",") || field.contains(".")) {
      Mark mark = field.contains(",") ? comma : point;
      if (!MAYBE_GROUPED.matcher(field).matches()) {
        mark.isDecimal = true;
      } else if (mark.doubtful.isEmpty()) {
        mark.doubtful = field;
        mark.line = line;
      }
    }
    return value;
  }

  /** A point is decimal by default, but not between semicolons, which go with decimal commas. */
  void rejectAmbiguity(boolean semicolons) {
    reject(comma, comma.isDecimal && !point.isDecimal);
    reject(point, !comma.isDecimal && (point.isDecimal || !semicolons));
  }

  private void reject(Mark mark, boolean settled) {
    if (!settled && !mark.doubtful.isEmpty()) {
      throw errorAt.apply(
          mark.line,
          "'"
              + mark.doubtful
              + "' may have a thousands separator or a decimal mark; write "
              + mark.doubtful.replaceAll("[.,]", "")
              + " or "
              + mark.doubtful
              + "0, and use one decimal mark throughout");
    }
  }
}
