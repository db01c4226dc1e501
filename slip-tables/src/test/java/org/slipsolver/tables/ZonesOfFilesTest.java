package org.slipsolver.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.DataTable;

/**
 * What a file says of its zone, in July. Its rows stand at @, with the zone in which they are
 * written.
 */
class ZonesOfFilesTest {
  private static final String ROW = "yyyy-MM-dd HH:mm,%s";

  @TempDir Path folder;

  private static String file(Export export, String layout, String row, String zone) {
    return layout.replace("@", String.join("~", export.rows(row, zone, -20, 52, 60)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Europe/Berlin | UTC | # Time reference: Universal time (UT)~time,p~@ | UTC, as line 1 says
          Europe/Berlin | UTC | # HH : hour of the day in UT~# time,p~@ | UTC, as line 1 says
          Europe/Berlin | UTC | time,p~@~~time: the hour in UT~p: price | UTC, as line 75 says
          Europe/Berlin | UTC | time,p~@~All times are GMT. | UTC, as line 74 says
          Europe/Berlin | UTC | Timezone,UTC~time,p~@ | UTC, as line 1 says
          Europe/Berlin | UTC | Alle Zeiten in UTC,~time,p~@ | UTC, as line 1 says
          Europe/Berlin | UTC | Times are U.T.~time,p~@ | UTC, as line 1 says
          UTC | America/New_York | Time (America/New York),p~@ | America/New_York
          Europe/Berlin | Europe/Berlin | Sales in Asia and US/Canada~time,p~@ | as the file names none
          UTC | +02:00 | utc_offset_seconds,site~7 200,Oslo~~time,p~@ | +02:00, as line 2 says
          Europe/Berlin | UTC | time_utc,p~@ | UTC, as the heading says
          Europe/Berlin | UTC | TimeUtc,p~@ | UTC, as the heading says
          Europe/Berlin | UTC | Time (UT),p~@ | UTC, as the heading says
          Europe/Berlin | UTC | Time (Z),p~@ | UTC, as the heading says
          Europe/London | +02:00 | Time (UTC+0200),p~@ | +02:00, as the heading
          Europe/London | -03:30 | Time (UTC-0330),p~@ | -03:30
          Europe/London | +05:30 | Time GMT + 5.5,p~@ | +05:30
          Europe/London | +10:00 | time_utc_plus_10,p~@ | +10:00
          Europe/London | -04:00 | Time (-04:00),p~@ | -04:00
          Europe/London | +02:00 | Times in UTC+0200~time,p~@ | +02:00, as line 1 says
          UTC | Europe/Berlin | Europe/Berlin,p~@ | Europe/Berlin, as the heading
          UTC | America/New_York | time_America/New_York_local,p~@ | America/New_York
          UTC | Europe/Berlin | Time (Europe/Berlin UTC+1),p~@ | Europe/Berlin
          UTC | Europe/Berlin | cet_cest_timestamp,p~@ | Europe/Brussels
          UTC | Europe/Berlin | time_CEST,p~@ | +02:00
          UTC | America/New_York | datetime_beginning_ept,p~@ | America/New_York
          UTC | Asia/Tokyo | time (JST),p~@ | +09:00
          America/Phoenix | -07:00 | MST,p~@ | -07:00, as the heading says
          Asia/Shanghai | +08:00 | time (CST),p~@ | +08:00
          UTC | Europe/Oslo | # timezone: Europe/Oslo~local time,p~@ | Europe/Oslo, as line 1 says
          UTC | Europe/Oslo | site,timezone~Oslo,Europe/Oslo~~time,p~@ | Europe/Oslo, as line 2 says
          Europe/Berlin | +01:00 | LOCATION,SOMEWHERE,-,DEU,made up,000000,52.47,13.40,1.0,49.0~COMMENTS 1,none~time,p~@ | +01:00, as line 1 says
          America/Denver | -07:00 | 999999,"SALT LAKE",UT,-7.0,40.767,-111.967,1288~time,p~@ | -07:00, as line 1 says
          America/Denver | UTC | Source,Time Zone,Local Time Zone~survey,0,-7~time,p~@ | UTC, as line 2 says
          Europe/Berlin | Europe/Berlin | Exported 2031-08-01 06:00 UTC,~time,p~@ | the clock's zone, as the file names none
          Europe/Berlin | Europe/Berlin | KEY WEST prices include GST~time,p~@ | the clock's zone, as the file names none
          Europe/Berlin | Europe/Berlin | Station in the west of Europe/Berlin area~time,p~@ | the clock's zone, with which line 1 agrees
          Europe/Berlin | Europe/Berlin | Time (START),p~@ | the clock's zone
          """)
  void whatIsBeyondDoubtIsAppliedAndTheSummarySaysWhy(
      String clock, String zone, String layout, String words) throws IOException {
    Export export = Export.at(folder, "2031-07-15", clock);
    Reading<DataTable> reading = export.read(file(export, layout, ROW, zone), "column = 'p'", 24);
    Export.assertRight(reading, 24, 60);
    assertThat(reading.sources().get(0).reading()).contains(words);
    assertThat(reading.sources().get(0).warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          America/Denver | -07:00 | MST,p~@
          Europe/Berlin | -05:00 | Time (EST),p~@
          America/Chicago | -05:00 | Time (EST),p~@
          Europe/Berlin | +01:00 | time_CET,p~@
          Europe/Berlin | +01:00 | Zeit (MEZ),p~@
          UTC | -06:00 | time (CST),p~@
          UTC | +05:30 | time (IST),p~@
          Europe/Berlin | UTC | # 12 UT = 13 MET is the time of noon~time,p~@
          Europe/Berlin | UTC | Period: 2031-07-14 00:00 UTC to 2031-07-16 23:00 UTC~time,p~@
          Europe/Berlin | UTC | UTC~time,p~@
          Europe/Berlin | UTC | time,p (UTC)~@
          UTC | +01:00 | DATETIMECET,p~@
          Europe/Berlin | +01:00 | Time zone: (UTC+01:00) Amsterdam~time,p~@
          Europe/Berlin | +01:00 | Local time is UTC+1~time,p~@
          """)
  void whatIsOpenIsAskedAndTheFirstAdviceReadsItRight(String clock, String zone, String layout)
      throws IOException {
    Export export = Export.at(folder, "2031-07-15", clock);
    String text = file(export, layout, ROW, zone);
    BadInputException question =
        assertThrows(BadInputException.class, () -> export.read(text, "column = 'p'", 24));
    Reading<DataTable> reading = export.read(text, Export.follow("column = 'p'", question), 24);
    Export.assertRight(reading, 24, 60);
    assertThat(reading.sources().get(0).reading()).contains("as the key zone says");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "May in LST~time",
        "Local Standard Time",
        "Time (Eastern Time)",
        "time (WXT)",
        "time (UTC+1/+2)",
        "timezone: -120~time",
        "Zeit (Winterzeit)"
      })
  void whatOnlyLooksLikeAZoneIsAskedToo(String top) {
    Export export = Export.at(folder, "2031-07-15", "Europe/Berlin");
    assertThatThrownBy(
            () -> export.read(file(export, top + ",p~@", ROW, "UTC"), "column = 'p'", 24))
        .hasMessageContaining("leaves the zone of the times open");
  }

  /** The clock's zone is right for these files, so they must open without the key. */
  @ParameterizedTest
  @CsvSource({
    "2031-01-15, Europe/Berlin, May in LST~time",
    "2031-07-15, -07:00, May in LST~time",
    "2031-07-15, America/Phoenix, Local Standard Time",
    "2031-01-15, Europe/Berlin, Zeit (Winterzeit)",
    "2031-07-15, America/New_York, Time (Eastern Time)",
    "2031-01-15, America/New_York, All times are Eastern Standard Time~time",
    "2031-07-15, America/Chicago, Time (Central Daylight Time)",
    "2031-07-15, Europe/Berlin, Times in Central European Time~time"
  })
  void wordsThatFitTheClockAreTakenForItsZoneWithAWarning(String day, String zone, String top)
      throws IOException {
    Export export = Export.at(folder, day, zone);
    String text = file(export, top + ",p~@", ROW, zone);
    Reading<DataTable> doubted = export.read(text, "column = 'p'", 24);
    Export.assertRight(doubted, 24, 60);
    assertThat(doubted.sources().get(0).warnings())
        .singleElement()
        .asString()
        .contains("was taken for the clock's zone");
    assertThat(
            export
                .read(text, "column = 'p', zone = '" + zone + "'", 24)
                .sources()
                .get(0)
                .warnings())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "2031-03-30, Europe/Berlin, May in LST~time",
    "2031-01-15, Europe/Berlin, Time (Japan Standard Time)",
    "2031-01-15, Europe/Berlin, Time (Eastern European Time)",
    "2031-07-15, America/New_York, Time (Eastern Standard Time)",
    "2031-01-15, America/New_York, Time (Eastern Daylight Time)",
    "2031-01-15, America/New_York, Time (Central Time)"
  })
  void wordsThatDoNotFitTheClockAreAsked(String day, String zone, String top) {
    Export export = Export.at(folder, day, zone);
    assertThatThrownBy(() -> export.read(file(export, top + ",p~@", ROW, zone), "column = 'p'", 24))
        .hasMessageContaining("leaves the zone of the times open");
  }

  /** In winter, or in a file that passes a clock change, MST or CET can mean only one thing. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          2031-01-15 | 0 | America/Denver | -07:00 | MST
          2031-10-20 | 20 | America/Denver | -07:00 | MST
          2031-10-20 | 20 | America/Denver | America/Denver | MST
          2031-10-20 | 10 | UTC | +01:00 | time (CET)
          2031-03-28 | 5 | UTC | Europe/Berlin | time_CET
          """)
  void theRowsShowWhetherANameIncludesSummerTime(
      String day, int moreDays, String clock, String zone, String heading) throws IOException {
    Export export = Export.at(folder, day, clock);
    String text =
        heading + ",p~" + String.join("~", export.rows(ROW, zone, -2, 98 + 24 * moreDays, 60));
    Export.assertRight(export.read(text, "", 96), 96, 60);
  }

  @Test
  void aDoubtThatIsLeftGetsAWarning() throws IOException {
    Export summer = Export.at(folder, "2031-10-20", "Europe/Berlin");
    Reading<DataTable> exchange =
        summer.read(file(summer, "Start (CET),p~@", ROW, "Europe/Berlin"), "", 24);
    Export.assertRight(exchange, 24, 60);
    assertThat(exchange.sources().get(0).warnings())
        .singleElement()
        .asString()
        .contains("summer time");
    String fixed = "time,p~" + String.join("~", summer.rows(ROW, "+01:00", -2, 240, 60));
    assertThat(summer.read(fixed, "", 24).sources().get(0).warnings())
        .singleElement()
        .asString()
        .contains("do not change with its clocks", "zone = \"+01:00\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          2031-07-15 | Australia/Brisbane | Australia/Brisbane | yyyy-MM-dd HH:mm zzz,%s | time,p
          2031-04-05 | UTC | Australia/Sydney | yyyy-MM-dd HH:mm zzz,%s | time,p
          2031-11-01 | America/Chicago | America/Chicago | yyyy-MM-dd HH:mm zzz,%s | time,p
          2031-07-15 | America/Chicago | -06:00 | yyyy-MM-dd HH:mm 'CST',%s | time,p
          2031-07-15 | Asia/Shanghai | +08:00 | yyyy-MM-dd HH:mm 'CST',%s | time,p
          2031-07-15 | Asia/Kolkata | +05:30 | yyyy-MM-dd,HH:mm 'IST',%s | date,time,p
          2031-10-25 | UTC | Europe/Berlin | yyyy-MM-dd HH:mm VV,%s | time,p
          2031-10-25 | UTC | Europe/Berlin | yyyy-MM-dd HH:mm:ss Z zzz,%s | time,p
          2031-11-01 | UTC | America/New_York | yyyy-MM-dd HH:mm,zzz,%s | time,tz_cd,p
          2031-10-25 | UTC | Europe/Berlin | yyyy-MM-dd HH:mm,xxx,%s | time,utc_offset,p
          """)
  void eachRowMayNameItsZone(String day, String clock, String zone, String row, String header)
      throws IOException {
    Export export = Export.at(folder, day, clock);
    Export.assertRight(
        export.read(file(export, header + "~@", row, zone), "column = 'p'", 48), 48, 60);
  }

  @Test
  void aTypicalYearThatNamesNoZoneIsDoubtedUnderSummerTime() throws IOException {
    Export export = Export.at(folder, "2031-07-15", "Europe/Berlin");
    String text =
        "Month,Day,Hour,p~" + String.join("~", export.rows("M,d,H,%s", "+01:00", -2, 2600, 60));
    String warning = export.read(text, "year = 'any'", 24).sources().get(0).warnings().get(0);
    Export.assertRight(
        export.read(text, Export.follow("year = 'any'", new BadInputException(warning)), 24),
        24,
        60);
  }

  @Test
  void aNameWithSeveralMeaningsNeedsAZoneThatUsesIt() throws IOException {
    Export export = Export.at(folder, "2031-11-01", "UTC");
    String text = file(export, "time,p~@", "yyyy-MM-dd HH:mm zzz,%s", "America/Chicago");
    BadInputException question =
        assertThrows(BadInputException.class, () -> export.read(text, "", 48));
    Export.assertRight(export.read(text, Export.follow("column = 'p'", question), 48), 48, 60);
  }
}
