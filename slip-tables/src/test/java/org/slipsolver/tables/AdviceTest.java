package org.slipsolver.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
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

/** Where a message advises a key, adding that key gives the right values. */
class AdviceTest {
  @TempDir Path folder;

  /**
   * Each row has the clock's day in Berlin, the zone and the pattern of the rows, and the header.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          2031-05-06 | Europe/Berlin | ^yyyy-MM-dd,H:mm,%s | Date,HourEnding,p | stamp
          2031-05-06 | Europe/Berlin | ^yyyy-MM-dd HH:mm,%s | HOURENDING,p | stamp
          2031-05-06 | Europe/Berlin | ^yyyy-MM-dd HH:mm,%s | period_end,p | stamp
          2031-05-06 | UTC | ^yyyy-MM-dd HH:mm,%s | INTERVALENDTIME_GMT,p | stamp
          2031-05-06 | Europe/Berlin | ^yyyy-MM-dd HH:mm,%s | validTo,p | stamp
          2031-05-06 | Europe/Berlin | ^yyyy-MM-dd HH:mm,%s | Time (end of interval),p | stamp
          2031-05-06 | Europe/Berlin | ^yyyy-MM-dd HH:mm,%s | # Timestamps mark the end of each hour~time,p | stamp
          2031-05-06 | Europe/Berlin | yyyy-MM-dd,^kk:mm,%s | Date,Time,p | stamp
          2031-05-06 | Europe/Berlin | yyyy-MM-dd,^k,%s | Date,HE,p | stamp
          2031-05-06 | Europe/Berlin | yyyy,M,d,^k,60,%s | Year,Month,Day,Hour,Minute,p | stamp
          2031-05-06 | Europe/Berlin | dd/MM/yyyy HH:mm,%s | time,p | format
          2031-05-06 | Europe/Berlin | yyyy-MM-dd,%s,H | Date,p,No | time
          2031-05-06 | Europe/Berlin | yyyy-MM-dd HH:mm,^yyyy-MM-dd HH:30,%s | a,b,p | time
          2031-03-30 | +01:00 | yyyy-MM-dd HH:mm,%s | time,p | zone
          2031-10-26 | +01:00 | yyyy-MM-dd HH:mm,%s | time,p | zone
          2031-05-06 | Europe/Berlin | '2011'-MM-dd HH:mm,%s | time,p | year
          2031-02-01 | UTC | '20'MM-MM-dd HH:mm,%s | time (UTC),p | year
          2002-02-01 | UTC | '20'MM-MM-dd HH:mm,%s | time (UTC),p | year
          2031-05-06 | Europe/Berlin | yyyy-MM-dd HH:mm,'north',%s~yyyy-MM-dd HH:mm,'south',9 | time,area,p | where
          """)
  void theAdvisedKeyGivesTheRightSeries(
      String day, String zone, String row, String header, String key) throws IOException {
    Export export = Export.at(folder, day, "Europe/Berlin");
    String text = header + "~" + String.join("~", export.rows(row, zone, -24, 48, 60));
    BadInputException error =
        assertThrows(BadInputException.class, () -> export.read(text, "column = 'p'", 24));
    String keys = Export.follow("column = 'p'", error);
    assertThat(keys).as(error.getMessage()).contains(", " + key + " = ");
    Export.assertRight(export.read(text, keys, 24), 24, 60);
  }

  @Test
  void wholeDaysThatStopAtMidnightGetAWarningWhoseKeyIsRight() throws IOException {
    Export export = Export.at(folder, "2031-05-06", "UTC");
    String text =
        "time,p~" + String.join("~", export.rows("^yyyy-MM-dd HH:mm,%s", "UTC", -24, 24, 30));
    assertThat(export.read(text, "interpolation = 'hold'", 24).sources().get(0).warnings())
        .singleElement()
        .asString()
        .contains("add stamp = \"end\"");
    Reading<DataTable> settled = export.read(text, "interpolation = 'hold', stamp = 'end'", 24);
    Export.assertRight(settled, 24, 30);
    assertThat(settled.sources().get(0).warnings()).isEmpty();
    assertThat(settled.sources().get(0).reading()).contains("counts up to its stamp");
  }

  /** Held from t = 0 to 2, each is 1.5 for an hour and then 2.5. Days are 6 May 2031, in UTC. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          time,p~@00:00,1.5~@00:20,unavailable~@01:00,2.5~@02:10,3 | bridge_gaps
          time,p~@00:00,1.5~@00:20,~@00:50,unknown~@01:00,2.5~@02:10,3 | bridge_gaps
          time,p~@00:00,1.5~@00:30,-999~@01:00,2.5~@02:10,3 | bridge_gaps
          time,p~@00:00 - 00:30,1.5~@01:00 - 02:00,2.5 | bridge_gaps
          ,x,p~0,-1,9~1,0,1.5~2,1,2.5 | time
          t;p~0;1.500~1;2.500 | decimal
          time,p~47974,1.5~47974.041666667,2.5 | format
          {"a": [{"t": 0, "p": 1.5}, {"t": 1, "p": 2.5}], "b": [{"t": 0, "p": 9}]} | column
          """)
  void theAdvisedKeyGivesTheRightValues(String layout, String key) throws IOException {
    Export export = Export.at(folder, "2031-05-06", "UTC");
    String text = layout.replace("@", "2031-05-06 ");
    BadInputException error =
        assertThrows(BadInputException.class, () -> export.read(text, "column = 'p'", 2));
    String keys = Export.follow("column = 'p'", error);
    assertThat(keys).as(error.getMessage()).contains(key + " = ");
    assertThat(Reading.entries(export.read(text, keys, 2).read()))
        .containsExactly(new double[] {0, 1.5, 1, 2.5}, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0,1~1,12 kWh~2,3", "0,1~1,unavailable", "0,off~1,on~2,1"})
  void bridgingIsNotAdvisedWhereItWouldFailOrLoseAValue(String rows) {
    assertThatThrownBy(
            () -> Export.at(folder, "2031-05-06", "UTC").read("t,p~" + rows, "column = 'p'", 2))
        .hasMessageContaining("column 'p'")
        .hasMessageNotContaining("bridge_gaps");
  }
}
