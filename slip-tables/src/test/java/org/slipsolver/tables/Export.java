package org.slipsolver.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.DataTable;

/**
 * Made-up exports whose timestamps the JDK writes. The value of each period is the time t at which
 * it starts, in hours, so a file is read right if times and values are equal.
 *
 * @param start the clock's start, in its zone
 */
record Export(Path folder, ZonedDateTime start) {
  private static final Pattern ADVISED =
      Pattern.compile(
          "\\b(zone|stamp|format|time|column|year|where|bridge_gaps|missing|decimal) = (\"[^\"]*\"|\\[[^]]*]|\\{[^}]*}|\\w+)");

  static Export at(Path folder, String day, String zone) {
    return new Export(folder, LocalDate.parse(day).atStartOfDay(ZoneId.of(zone)));
  }

  /**
   * A line for each step from the hour {@code from} to the hour {@code to}. In the pattern, %s is
   * the value, and what follows ^ shows the end of the period.
   */
  List<String> rows(String pattern, String zone, double from, double to, int minutes) {
    List<DateTimeFormatter> parts =
        Stream.of(pattern.split("\\^", -1))
            .map(
                part ->
                    DateTimeFormatter.ofPattern(part.replace("%s", "'%s'"), Locale.US)
                        .withZone(ZoneId.of(zone)))
            .toList();
    List<String> rows = new ArrayList<>();
    for (long minute = Math.round(60 * from); minute < 60 * to; minute += minutes) {
      StringBuilder row = new StringBuilder();
      for (int k = 0; k < parts.size(); k++) {
        row.append(parts.get(k).format(start.plusMinutes(minute + (long) k * minutes)));
      }
      rows.add(row.toString().replace("%s", String.valueOf(minute / 60.0)));
    }
    return rows;
  }

  /** The held series of the first hours. In the text, ~ ends a line. */
  Reading<DataTable> read(String text, String keys, double hours) throws IOException {
    String clock =
        "[clock]\nzone = '%s'\nstart = '%s'".formatted(start.getZone(), start.toInstant());
    return Reading.load(
        Files.writeString(folder.resolve("d"), text.replace('~', '\n')),
        keys,
        clock,
        data -> data.fileSeries(0, hours, true));
  }

  /** The keys, and the first that an error's message advises. */
  static String follow(String keys, BadInputException error) {
    Matcher advice = ADVISED.matcher(error.getMessage());
    assertThat(advice.find()).as(error.getMessage()).isTrue();
    return advice.group(1).equals("column") ? advice.group() : keys + ", " + advice.group();
  }

  /** Checks that each step of the first hours has its own time as its value. */
  static void assertRight(Reading<DataTable> reading, double hours, int minutes) {
    int steps = (int) Math.round(60 * hours / minutes);
    double[] entries = Reading.entries(reading.read());
    assertThat(entries).hasSizeGreaterThanOrEqualTo(2 * steps);
    assertThat(
            IntStream.range(0, 2 * steps)
                .filter(k -> !(Math.abs(entries[k] - (k >> 1) * minutes / 60.0) < 1e-9)))
        .as("the entries that are wrong")
        .isEmpty();
  }
}
