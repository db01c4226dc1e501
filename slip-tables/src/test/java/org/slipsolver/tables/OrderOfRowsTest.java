package org.slipsolver.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.DataTable;

/** Rows in any order and in blocks, numbered periods, typical years, and faults that do no harm. */
class OrderOfRowsTest {
  private static final String BERLIN = "Europe/Berlin";
  private static final String ROW = "dd.MM.yyyy HH:mm;%s";

  @TempDir Path folder;

  private static String file(String header, List<String> rows) {
    return header + "~" + String.join("~", rows);
  }

  @Test
  void shuffledRowsAreSortedAndALostOneShows() throws IOException {
    Export export = Export.at(folder, "2031-05-06", BERLIN);
    for (int seed = 0; seed < 10; seed++) {
      List<String> rows = export.rows("dd.MM.yyyy HH:mm;EEE;%s", BERLIN, -3, 27, 60);
      List<String> mistyped = new ArrayList<>(rows);
      mistyped.set(3 + seed, rows.get(3 + seed).replace(".2031", ".2013"));
      for (List<String> order : List.of(rows, mistyped)) {
        Collections.shuffle(order, new Random(seed));
      }
      Export.assertRight(export.read(file("when;day;p", rows), "", 24), 24, 60);
      assertThatThrownBy(() -> export.read(file("when;day;p", mistyped), "", 24))
          .hasMessageContaining("values are missing");
    }
  }

  @Test
  void theRepeatedHourOfShuffledRowsIsNeverGuessed() {
    Export export = Export.at(folder, "2031-10-26", BERLIN);
    for (int seed = 0; seed < 20; seed++) {
      List<String> rows = export.rows(ROW, BERLIN, 0, 25, 60);
      Collections.shuffle(rows, new Random(seed));
      assertThatThrownBy(() -> export.read(file("when;p", rows), "", 25))
          .hasMessageContaining("twice");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "~when;p",
        "~~when;p",
        "~~Block of 2031-05-07 00:00~when;p",
        "~Next day~when;p",
        "~Total;12~~Usage~Day;07.05.2031~Meter 7~when;p",
        "~Total;12",
        "~~Sent~when;q~07.05.2031 00:00;9~~Used~when;p"
      })
  void daysMayStandInBlocksInEitherOrder(String between) throws IOException {
    Export export = Export.at(folder, "2031-05-06", BERLIN);
    List<String> days =
        IntStream.range(0, 30)
            .mapToObj(
                day -> String.join("~", export.rows(ROW, BERLIN, 24 * day, 24 * day + 24, 60)))
            .collect(Collectors.toList());
    for (String keys : List.of("column = 'p'", "column = 2")) {
      Export.assertRight(
          export.read("Usage~when;p~" + String.join(between + "~", days), keys, 720), 720, 60);
      Collections.reverse(days);
    }
  }

  @Test
  void blocksOfAnotherTableMayStandBetweenWithoutAnEmptyLine() throws IOException {
    Export export = Export.at(folder, "2031-05-06", BERLIN);
    StringBuilder text = new StringBuilder();
    for (int hour = 0; hour < 72; hour += 24) {
      text.append(file("~when;used;note", export.rows(ROW + ";'ok'", BERLIN, hour, hour + 24, 60)));
      text.append(
          file(
              "~when;sent;note",
              export.rows("dd.MM.yyyy HH:mm;9;'ok'", BERLIN, hour, hour + 24, 60)));
    }
    Export.assertRight(export.read(text.toString(), "column = 'used'", 72), 72, 60);
  }

  @ParameterizedTest
  @CsvSource({"15, start", "30, start", "15, end", "60, end"})
  void thePassesOfTheRepeatedHourMayTakeTurns(int minutes, String stamp) throws IOException {
    Export export = Export.at(folder, "2031-10-26", BERLIN);
    List<String> rows = export.rows((stamp.equals("end") ? "^" : "") + ROW, BERLIN, 0, 25, minutes);
    rows.sort(Comparator.comparing(row -> row.substring(0, 16)));
    Export.assertRight(
        export.read(file("when;p", rows), "stamp = '" + stamp + "'", 25), 25, minutes);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "01:00,0~02:00,1~02:00 DST,2~03:00,3",
        "01:00,0~02:00,1~02:00*,2~03:00,3",
        "01:00,0~02:00 A,1~02:00 B,2~03:00,3",
        "00:00 DST,-1~01:00,1~01:00 DST,0~02:00,2~03:00,3"
      })
  void theRepeatedHourMayBeMarked(String rows) throws IOException {
    Export export = Export.at(folder, "2031-11-02", "America/Chicago");
    Export.assertRight(
        export.read("when,p" + ("~" + rows).replace("~", "~2031-11-02 "), "stamp = 'end'", 4),
        4,
        60);
  }

  /** Each fault replaces the rows just outside the interval, and then one inside. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "garbage;ok;1",
        "16/05/2031 1x:00;ok;1",
        "05/20/2031 10:00;ok;1",
        "\"open;ok;1",
        "16/05/2031 10:00 WXT;ok;1",
        "01/01/2001 00:00;ok;1",
        ";;",
        "20/05/2031 05:00;guessed;7"
      })
  void aFaultCountsOnlyInARowThatIsNeeded(String fault) throws IOException {
    Export export = Export.at(folder, "2031-05-16", BERLIN);
    List<String> rows = export.rows("dd/MM/yyyy HH:mm;'ok';%s", BERLIN, -24, 144, 60);
    String outside = fault.replace("16/05/2031 10", "19/05/2031 10");
    rows.set(23, outside);
    rows.set(48, outside.replace("\"", ""));
    Export.assertRight(export.read(file("when;flag;p", rows), "column = 'p'", 24), 24, 60);
    rows.set(34, fault.startsWith("\"") ? "\"16/05/2031 10:00\";ok;\"1" : fault);
    assertThatThrownBy(() -> export.read(file("when;flag;p", rows), "column = 'p'", 24))
        .isInstanceOf(BadInputException.class);
  }

  /** The periods of each day are numbered from 1, through both clock changes. */
  private static List<String> periods(Export export, String day, int days, int minutes) {
    List<String> rows = new ArrayList<>();
    for (int k = 0; k < days; k++) {
      ZonedDateTime midnight = export.start().plusDays(k);
      long before = Duration.between(export.start(), midnight).toMinutes();
      for (long period = 0;
          period * minutes < Duration.between(midnight, midnight.plusDays(1)).toMinutes();
          period++) {
        rows.add(
            DateTimeFormatter.ofPattern(day).format(midnight)
                + ";"
                + (period + 1)
                + ";"
                + (before + period * minutes) / 60.0);
      }
    }
    return rows;
  }

  @ParameterizedTest
  @CsvSource({"2031-05-06, 1", "2031-03-30, 1", "2031-10-26, 1", "2031-03-29, 3", "2031-10-25, 3"})
  void numberedPeriodsCountFromMidnight(String day, int days) throws IOException {
    Export export = Export.at(folder, day, BERLIN);
    int hours = (int) Duration.between(export.start(), export.start().plusDays(days)).toHours();
    for (int minutes : new int[] {30, 15, 5}) {
      Reading<DataTable> headed =
          export.read(
              file(
                  "Settlement Date;Settlement Period;p",
                  periods(export, "yyyy-MM-dd", days, minutes)),
              "column = 'p'",
              hours);
      Export.assertRight(headed, hours, minutes);
      assertThat(headed.sources().get(0).reading()).contains("period of " + minutes + " min");
      Export.assertRight(
          export.read(
              file("PRICES;", periods(export, "yyyy;MM;dd", days, minutes)),
              "column = 5, time = [1, 2, 3, 4], stamp = 'end'",
              hours),
          hours,
          minutes);
    }
  }

  @Test
  void periodsOfUnknownLengthAreRefused() {
    Export export = Export.at(folder, "2031-05-06", BERLIN);
    List<String> rows = periods(export, "yyyy-MM-dd", 3, 15);
    for (int count : new int[] {10, 40, 70}) {
      assertThatThrownBy(
              () ->
                  export.read(
                      file("Date;Period;p", rows.subList(0, count)),
                      "column = 'p', stamp = 'end'",
                      2))
          .hasMessageContaining("counts periods");
    }
    List<String> mixed = new ArrayList<>(periods(export, "yyyy-MM-dd", 1, 60));
    mixed.addAll(rows.subList(96, 288));
    assertThatThrownBy(() -> export.read(file("Date;Hour;p", mixed), "column = 'p'", 2))
        .hasMessageContaining("counts 24 periods on this day");
  }

  @Test
  void hoursAndMinutesWithoutAColonAreNoPeriods() throws IOException {
    Export export = Export.at(folder, "2031-05-06", BERLIN);
    List<String> rows = export.rows("yyyy-MM-dd;HHmm;%s", BERLIN, 0, 24, 15);
    rows.replaceAll(row -> row.replaceFirst(";0{1,3}", ";"));
    Export.assertRight(export.read(file("Date;Time;p", rows), "column = 'p'", 24), 24, 15);
  }

  /** The value of each hour is its number in the year. Every third month is of the same year. */
  @ParameterizedTest
  @CsvSource({"2031-01-31, 720", "2031-12-31, 8736", "2030-02-28, 1392", "2032-03-01, 1416"})
  void aTypicalYearServesAnyYear(String day, int firstHour) throws IOException {
    List<String> dated = new ArrayList<>();
    List<String> yearless = new ArrayList<>();
    DateTimeFormatter parts = DateTimeFormatter.ofPattern("M,d,H,");
    for (int hour = 0; hour < 8760; hour += 6) {
      LocalDateTime time = LocalDateTime.of(2001, 1, 1, 0, 0).plusHours(hour);
      dated.add(time.withYear(2011 - time.getMonthValue() % 3 * 7 / 2) + "," + hour);
      yearless.add(parts.format(time) + hour);
    }
    Export export = Export.at(folder, day, "UTC");
    double[] expected =
        IntStream.range(0, 18)
            .mapToDouble(k -> k % 2 == 0 ? 3 * k : (firstHour + 3 * (k - 1)) % 8760)
            .toArray();
    for (String text : List.of(file("time,p", dated), file("Month,Day,Hour,p", yearless))) {
      assertThat(Reading.entries(export.read(text, "column = 'p', year = 'any'", 48).read()))
          .containsExactly(expected);
    }
    Reading<DataTable> leap =
        Export.at(folder, "2032-02-29", "UTC").read(file("time,p", dated), "year = 'any'", 6);
    assertThat(leap.read().value(0, 1)).isEqualTo(1392);
    assertThat(leap.sources().get(0).warnings()).singleElement().asString().contains("29 February");
  }

  /** Bridged, the last value of January would stand for all of February. */
  @Test
  void gapsAreBridgedWithinAMonthOfATypicalYearButNotAcrossItsYears() throws IOException {
    String text = "time,p~2005-01-29,1~2005-01-30,~2005-01-31,2~2010-02-01,3~2010-02-02,4";
    Export export = Export.at(folder, "2005-01-29", "UTC");
    assertThat(Reading.entries(export.read(text, "bridge_gaps = true", 30).read()))
        .containsExactly(0, 1);
    BadInputException refusal =
        assertThrows(BadInputException.class, () -> export.read(text, "bridge_gaps = true", 84));
    String keys = Export.follow("bridge_gaps = true", refusal);
    assertThat(Reading.entries(export.read(text, keys, 84).read()))
        .containsExactly(0, 1, 48, 2, 72, 3);
  }
}
