package org.slipsolver.tables;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.slipsolver.api.Clock;
import org.slipsolver.api.DataSource;
import org.slipsolver.api.DataTable;
import org.slipsolver.api.Settings;

/** What a reader makes of a data file, and how the file's use is listed. */
record Reading<T>(T read, List<DataSource> sources) {
  private static final TomlMapper TOML = new TomlMapper();

  /** {@code keys} stand beside the file's name, and {@code more} may hold a clock in hours. */
  static <T> Reading<T> load(Path data, String keys, String more, Function<Settings, T> reader)
      throws IOException {
    JsonNode toml = TOML.readTree("data = { " + keys + " }\n" + more);
    DataFiles files = new DataFiles();
    Optional<Clock> clock = Optional.ofNullable(toml.get("clock")).map(Reading::clock);
    return new Reading<>(
        reader.apply(new Keys(data, toml.get("data"), files, clock)), files.finish());
  }

  private static Clock clock(JsonNode table) {
    String start = table.get("start").asText();
    start += start.contains("T") ? "" : "T00:00";
    if (!table.has("zone")) {
      return Clock.of(LocalDateTime.parse(start), ChronoUnit.HOURS);
    }
    ZoneId zone = ZoneId.of(table.get("zone").asText());
    return Clock.of(
        start.matches(".*T.*[Z+-].*")
            ? ZonedDateTime.parse(start).withZoneSameInstant(zone)
            : LocalDateTime.parse(start).atZone(zone),
        ChronoUnit.HOURS);
  }

  /** All entries, row after row. */
  static double[] entries(DataTable table) {
    return IntStream.range(0, table.rows() * table.columns())
        .mapToDouble(entry -> table.value(entry / table.columns(), entry % table.columns()))
        .toArray();
  }
}
