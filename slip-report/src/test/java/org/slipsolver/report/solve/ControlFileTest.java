package org.slipsolver.report.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Clock;
import org.slipsolver.api.Discretization;
import org.slipsolver.api.GridMesh;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Reals;
import org.slipsolver.core.input.ControlFile;

class ControlFileTest {
  private static final Problem THIRDS = problem(IntervalMesh.uniform(0, 1, 3));

  @TempDir Path folder;

  private static Problem problem(Discretization mesh) {
    return Flat.problem(mesh, Levels.of(5, 6, 7));
  }

  private static Problem grid(int columns, int rows) {
    return problem(
        GridMesh.of(IntervalMesh.uniform(0, 1, columns), IntervalMesh.uniform(0, 1, rows)));
  }

  private int[] read(String text, Problem problem) throws IOException {
    return ControlFile.read(
        Files.writeString(folder.resolve("c.csv"), text.replace('~', '\n')), problem);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "7~5~6",
        "cell,start,end,control~0,0,0.33,7~1,0.33,0.67,5~2,0.67,1,6",
        "cell,start,end,control~1,0.3,0.7,5~2,0.7,1,6~0,0,0.3,7",
        "1,0.3,0.7,5~2,0.7,1,6~0,0,0.3,7",
        "Zelle;von;bis;Wert~1;0,3;0,7;5~2;0,7;1;6~0;0;0,3;7",
        "control,cell~5,2~6,3~7,1",
        "t,control~0,7~0.3,5~0.7,6",
        "{\"control\": [7, 5, 6]}"
      })
  void rowsMayBeRoundedAndSortedIfTheyKeepTheirNumbers(String text) throws IOException {
    assertThat(read(text, THIRDS)).containsExactly(2, 0, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          start,control~0.33,5~0.67,6~0,7                        | line 2: cell 0 has start = 0.33
          t,control~0.33,5~0.67,6~0,7                            | line 4: the time goes back
          cell,control~0,5~1,6~1,7                               | line 4: the cell's number is 1.0
          cell,start,end,control~0,0,2,5~1,2,4,6~2,4,6,7         | line 3: cell 1 has start = 2.0
          cell,x,y,control~0,0.2,0.5,5~1,0.5,0.5,6~2,0.8,0.5,7   | line 2: the columns
          """)
  void rowsThatLieElsewhereAreRefused(String text, String message) {
    assertThatThrownBy(() -> read(text, THIRDS))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("c.csv, " + message);
  }

  @Test
  void aScheduleIsSpreadOverTheCellsIfItSwitchesAtTheirEnds() throws IOException {
    assertThat(read("start,end,control~0,0.667,7~0.667,1,5", THIRDS)).containsExactly(2, 2, 0);
    assertThatThrownBy(() -> read("start,end,control~0,0.6,7~0.6,1,5", THIRDS))
        .hasMessageContaining("line 2: the row ends at 0.6");
    assertThatThrownBy(() -> read("start,end,control~0,0.667,7", THIRDS))
        .hasMessageContaining("but the interval at 1.0");
    assertThatThrownBy(() -> read("start,control~0,7~0.667,5", THIRDS))
        .hasMessageContaining("both columns start and end");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "start,end~0,2~2,3",
        "start,end,pump~0,2,7~2,3,5",
        "start,end,length,pump~0,2,2,7~2,3,1,5",
        "start,end,from,to~0,2,2031-05-06 10:00,2031-05-06 12:00~2,3,2031-05-06 12:00,2031-05-06 13:00"
      })
  void aScheduleWithoutItsControlSaysSo(String text) {
    assertThatThrownBy(() -> read(text, clocked()))
        .hasMessageContaining("has no column for [control]")
        .hasMessageNotContaining("--cells");
  }

  private static Problem clocked() {
    return problem(IntervalMesh.uniform(0, 3, 3)).toBuilder()
        .clock(
            Clock.of(
                ZonedDateTime.parse("2031-05-06T10:00+02:00[Europe/Berlin]"), ChronoUnit.HOURS))
        .build();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "start,end,from,to,control~0,2,2031-05-06T10:00:00+02:00,2031-05-06T10:00Z,7~2,3,,,5",
        "start,end,from,to,control~0,2,5/6/2031 10:00,5/6/2031 12:00,7~2,3,5/6/2031 12:00,5/6/2031 13:00,5",
        "from;to;control~06.05.2031 10:00;06.05.2031 12:00;7~06.05.2031 12:00;06.05.2031 13:00;5"
      })
  void aScheduleMayGiveItsTimesAsTimestamps(String text) throws IOException {
    assertThat(read(text, clocked())).containsExactly(2, 2, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          start,end,from,to,control~0,2,,2031-05-06 11:00,7~2,3,,,5 | line 2: to = '2031-05-06 11:00' disagrees with end = 2.0
          start,end,from,to,control~0,1,,,7~1,2,noon,,5~2,3,,,5 | line 3: from = 'noon' disagrees with start = 1.0
          from,to,control~5/6/2031 10:00,5/6/2031 13:00,7 | can be read in two ways
          """)
  void timestampsThatSayOtherwiseAreRefused(String text, String message) {
    assertThatThrownBy(() -> read(text, clocked())).hasMessageContaining(message);
  }

  /** The clock starts at 10:00, and the cells are hours. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          start,end,from,to,control~0,2,2031-05-06T07:00Z,2031-05-06T09:00Z,7~2,3,2031-05-06T09:00Z,2031-05-06T10:00Z,5 | [2, 0, 0]
          start,end,from,to,control~0,1,5/6/2031 11:00,5/6/2031 12:00,6~1,3,5/6/2031 12:00,5/6/2031 14:00,5 | [1, 1, 0]
          start,end,from,to,control~0,1,06.05.2031 09:40,06.05.2031 10:40,7~1,3,,,5 | [2, 0, 0]
          start,end,from,to,control~0,1,06.05.2031 09:20,06.05.2031 10:20,7~1,3,,,5 | [0, 0, 0]
          from;to;control~05.05.2031 10:00;06.05.2031 12:00;7~06.05.2031 12:00;07.05.2031 10:00;5 | [2, 2, 0]
          """)
  void aScheduleForOtherDatesIsShiftedAsAStartAndElseRefused(String text, String expected) {
    Path file = folder.resolve("c.csv");
    assertThatThrownBy(() -> read(text, clocked())).isInstanceOf(BadInputException.class);
    assertThat(Arrays.toString(ControlFile.openAsStart(file, clocked()).control()))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          start,end,from,to,control~0,3,2031-05-06 07:00,2031-05-06 10:00,7 | shares no time
          start,end,from,to,control~0,3,2031-05-06 13:00,2031-05-06 16:00,7 | shares no time
          start,end,from,to,control~0,3,2031-05-06 09:00,2031-05-06 13:00,7 | disagrees with end
          start,end,from,to,control~0,2,2031-05-06 10:00,2031-05-06 12:00,7 | the rows end at 2.0
          """)
  void aStartThatNoShiftExplainsIsRefused(String text, String message) throws IOException {
    Path file = Files.writeString(folder.resolve("c.csv"), text.replace('~', '\n'));
    assertThatThrownBy(() -> ControlFile.openAsStart(file, clocked()))
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cell", "start", "End", "from", "To", "t", "pump"})
  void aControlOfAnyNameReadsBackFromBothFiles(String name) throws IOException {
    Problem problem = clocked().toBuilder().controlNames(List.of(name)).build();
    int[] control = {2, 2, 0};
    assertThat(read(Schedule.of(problem, control, Reals.none()).orElseThrow().csv(), problem))
        .isEqualTo(control);
    assertThat(read(ControlFile.format(problem, control), problem)).isEqualTo(control);
  }

  @Test
  void aFirstValueZeroIsNoHeaderIfItIsNeeded() throws IOException {
    Problem binary = Flat.problem(IntervalMesh.uniform(0, 1, 3), Levels.of(0, 1));
    assertThat(read("0~1.0~0.0", binary)).containsExactly(0, 1, 0);
    assertThat(read("0~1.0~0.0~1.0", binary)).containsExactly(1, 0, 1);
  }

  @Test
  void aResultOfAnotherGridIsRefused() {
    assertThatThrownBy(
            () -> read("{\"control\": [5, 6], \"settings\": {\"cells\": [1, 2]}}", grid(2, 1)))
        .hasMessageContaining("set --cells");
  }

  @Test
  void aGridsControlReadsBackOnThatGridAlone() throws IOException {
    int[] control = new Random(1).ints(24 * 16, 0, 3).toArray();
    String text = ControlFile.format(grid(24, 16), control);
    assertThat(read(text, grid(24, 16))).isEqualTo(control);
    assertThatThrownBy(() -> read(text, grid(16, 24)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("set --cells");
  }
}
