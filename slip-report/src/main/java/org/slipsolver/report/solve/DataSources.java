package org.slipsolver.report.solve;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.slipsolver.api.DataSource;
import org.slipsolver.api.Problem;
import org.slipsolver.report.format.Json;
import org.slipsolver.report.page.Table;

/** Which columns and which span of each data file a problem was made from. */
record DataSources(Problem problem) {
  List<Json> json() {
    return problem.sources().stream().map(DataSources::json).toList();
  }

  /** A sentence for each use of a file. */
  List<String> lines() {
    return problem.sources().stream()
        .map(
            source ->
                source.key()
                    + " from "
                    + file(source)
                    + ": "
                    + quoted(source.valueColumns())
                    + (source.timeColumns().isEmpty()
                        ? ""
                        : " over " + quoted(source.timeColumns()))
                    + (source.valueColumns().isEmpty() ? "" : ", ")
                    + span(source)
                    + (source.reading().isEmpty() ? "" : "; " + source.reading()))
        .toList();
  }

  Table table() {
    List<Json> rows =
        problem.sources().stream()
            .map(
                source ->
                    new Json()
                        .with("key", source.key())
                        .with("file", file(source))
                        .with("values", String.join(", ", source.valueColumns()))
                        .with("time", String.join(", ", source.timeColumns()))
                        .with("span", span(source))
                        .with("reading", source.reading()))
            .toList();
    return new Table("The data that were used", rows)
        .column("key", "for")
        .column("file", "file")
        .column("values", "values")
        .column("time", "time")
        .column("span", "span")
        .column("reading", "read as");
  }

  private static Json json(DataSource source) {
    return new Json()
        .with("key", source.key())
        .with("file", source.file().toString())
        .with("sheet", source.sheet())
        .with("timeColumns", source.timeColumns())
        .with("valueColumns", source.valueColumns())
        .with("firstLine", line(source.firstLine()))
        .with("lastLine", line(source.lastLine()))
        .with("from", source.from())
        .with("to", source.to())
        .with("reading", Optional.of(source.reading()).filter(words -> !words.isEmpty()));
  }

  private static Optional<Integer> line(int number) {
    return Optional.of(number).filter(line -> line > 0);
  }

  private static String file(DataSource source) {
    return source.file().getFileName() + source.sheet().map(sheet -> ", sheet " + sheet).orElse("");
  }

  private String span(DataSource source) {
    if (source.firstLine() == 0) {
      return "the whole file";
    }
    boolean json =
        source.file().toString().toLowerCase(Locale.ROOT).matches(".*\\.(nd)?jsonl?(\\.gz)?");
    String lines = (json ? "entries " : "lines ") + source.firstLine() + " to " + source.lastLine();
    return source.from().isPresent() && source.to().isPresent()
        ? lines
            + ", "
            + new TimeText(problem.clock())
                .span(source.from().getAsDouble(), source.to().getAsDouble())
        : lines;
  }

  /** A column without a heading is named by its number, and gets no quotes. */
  private static String quoted(List<String> columns) {
    return String.join(
        " and ",
        columns.stream()
            .map(name -> name.matches("columns? \\d+( to \\d+)?") ? name : "'" + name + "'")
            .toList());
  }
}
