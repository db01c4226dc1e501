package org.slipsolver.core.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipsolver.api.DataSource;

/** How a problem file hands its keys and its clock to the readers of data files. */
class DataKeysTest {
  private static final String CLOCK = "[clock]\nunit = 'h'\nzone = 'Europe/Berlin'\nstart = ";

  @TempDir Path folder;

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("d.csv"), text.replace('~', '\n'));
  }

  private double[] series(String keys, String start) throws IOException {
    Path data = write("when,area,p~2031-05-06 08:00,N,1.5~2031-05-06 09:00,N,2.5");
    return DataProblem.load(
            data, keys, CLOCK + start, table -> DataProblem.entries(table.fileSeries(0, 2, true)))
        .read();
  }

  @Test
  void everyKeyOfASeriesIsKnownAndAMisspeltOneIsRefused() throws IOException {
    String keys =
        "column = 'p', time = ['when'], format = 'year-first', zone = 'UTC', stamp = 'start',"
            + " where = { area = 'N' }, decimal = '.', missing = [], bridge_gaps = true";
    assertThat(series(keys, "2031-05-06T10:00:00")).containsExactly(0, 1.5, 1, 2.5);
    assertThatThrownBy(() -> series("column = 'p', zones = 'UTC'", "2031-05-06T08:00:00"))
        .hasMessageContaining("data.zones: unknown key; did you mean 'zone'?");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2031-05-06T08:00:00",
        "2031-05-06T06:00:00Z",
        "'2031-05-06 01:00-0500'",
        "'2031-05-06 08:00 CEST'",
        "'2031-05-06T07:00+01:00[Europe/London]'"
      })
  void theClockReadsItsStartAsDataFilesDo(String start) throws IOException {
    assertThat(series("column = 'p'", start)).containsExactly(0, 1.5, 1, 2.5);
  }

  @Test
  void aNumberOfJsonMustBeFinite() throws IOException {
    Path json = Files.writeString(folder.resolve("s.json"), "{\"levels\": [0, NaN]}");
    assertThatThrownBy(
            () -> SubproblemFile.read(json, OptionalDouble.empty(), OptionalDouble.empty()))
        .hasMessageContaining("levels: must be finite");
  }

  @Test
  void aFileThatAPluginReadsItselfIsListedToo() throws IOException {
    assertThat(
            DataProblem.load(write("a mesh"), "", "", data -> data.fileText("file"))
                .problem()
                .sources())
        .extracting(DataSource::key, DataSource::file, DataSource::firstLine)
        .containsExactly(tuple("data", folder.resolve("d.csv"), 0));
  }
}
