package org.slipsolver.bench.suite;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slipsolver.report.format.Json;
import org.slipsolver.report.page.Report;
import org.slipsolver.report.page.Table;

/** The default method against each backend alone, with a line for each linear plant. */
record RaceReport(List<Race> races) {
  static final String DATA = "alone";
  static final String MARKDOWN = "alone.md";

  void addTo(Report report) {
    report
        .data(DATA, races.stream().flatMap(race -> race.courses().map(race::row)).toList())
        .heading("Against each backend alone")
        .paragraph(
            "Each backend gets the plant's exact model without a start. Where one of two solvers did not get"
                + " there, its whole run stands in for its time, and the ratio is marked < or >.");
    tables().forEach(report::mainTable);
    for (Race race : races) {
      race.courses()
          .filter(course -> !course.message().isEmpty())
          .forEach(
              course ->
                  report.alert(
                      race.problem().name()
                          + ": "
                          + course.solver()
                          + " failed: "
                          + course.message()));
    }
  }

  String markdown() {
    return tables().stream().map(Table::markdown).collect(Collectors.joining("\n"));
  }

  private List<Table> tables() {
    return List.of(
        table(
            "Objective, gap to the solver's own bound, and time",
            Race::courses,
            (race, course) -> outcome(course)),
        table(
            "The default's time ÷ the backend's: to the best known value within its allowance / to a proof",
            race -> race.rivals().stream(),
            (race, rival) -> race.toTarget(rival).text() + " / " + race.toProof(rival).text()));
  }

  private Table table(
      String caption,
      Function<Race, Stream<Course>> courses,
      BiFunction<Race, Course, String> cell) {
    List<Json> rows =
        races.stream()
            .map(
                race -> {
                  Json row = new Json().with("", race.problem().name());
                  courses
                      .apply(race)
                      .forEach(course -> row.with(course.solver(), cell.apply(race, course)));
                  return row;
                })
            .toList();
    Table table = new Table(caption, rows).column("", "problem");
    races.stream()
        .flatMap(courses)
        .map(Course::solver)
        .distinct()
        .forEach(id -> table.column(id, id));
    return table;
  }

  private static String outcome(Course course) {
    if (!course.message().isEmpty()) {
      return "failed";
    }
    String time = Table.label(course.seconds(), 2) + " s";
    if (course.objective().isEmpty()) {
      return "none, " + time;
    }
    double gap = course.gapPercent();
    return String.join(
        ", ",
        Table.label(course.objective().getAsDouble(), 6),
        course.isProven() ? "proven" : Double.isFinite(gap) ? Table.percent(gap) : "no bound",
        time);
  }
}
