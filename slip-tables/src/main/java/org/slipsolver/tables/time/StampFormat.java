package org.slipsolver.tables.time;

import java.util.Locale;
import org.slipsolver.api.Settings;

/** The key {@code format}: how to read timestamps that could be read in two ways. */
public enum StampFormat {
  UNSAID,
  YEAR_FIRST,
  DAY_FIRST,
  MONTH_FIRST,
  UNIX,
  EXCEL;

  /** Of a pattern in any dialect, only the order of day, month and year matters. */
  public static StampFormat of(Settings source) {
    if (!source.has("format")) {
      return UNSAID;
    }
    String format = source.text("format").toLowerCase(Locale.ROOT);
    if (format.matches("(unix|epoch).*|%s|m?s")) {
      return UNIX;
    }
    if (format.equals("excel")) {
      return EXCEL;
    }
    String order =
        format.matches("(day|month|year)[-_ ]?first")
            ? format.substring(0, 1)
            : format
                .replaceAll("%?[hi]++[:.]?%?m++|'[^']*+'|d{3,4}\\b|[ap]m", "")
                .replaceAll("%b", "m")
                .replaceAll("%f\\b(?=.*%[ht])|^%f$|iso.*", "ymd")
                .replaceAll("[^dmy]", "")
                .replaceAll("(.)\\1+", "$1");
    return switch (order) {
      case "y", "ymd" -> YEAR_FIRST;
      case "d", "dmy" -> DAY_FIRST;
      case "m", "mdy" -> MONTH_FIRST;
      default ->
          throw source.error(
              "format",
              "must be \"day-first\", \"month-first\", \"year-first\", \"unix\", \"excel\" or a"
                  + " pattern such as \"dd/MM/yyyy HH:mm\", but is '"
                  + source.text("format")
                  + "'");
    };
  }
}
