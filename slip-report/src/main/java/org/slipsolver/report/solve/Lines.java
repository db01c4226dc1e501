package org.slipsolver.report.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.slipsolver.api.Problem;
import org.slipsolver.report.page.Table;

/** Labelled lines for a terminal, with the lines that a solve and an evaluation share. */
final class Lines {
  private final List<String> lines = new ArrayList<>();

  @SuppressWarnings("AnnotateFormatMethod")
  void add(String label, String format, Object... values) {
    String text = String.format(Locale.ROOT, format, values).replaceAll("\\p{Cntrl}", " ");
    lines.add(String.format(Locale.ROOT, "%-13s %s", label, text));
  }

  void addInputs(Problem problem) {
    new DataSources(problem).lines().forEach(source -> add("data", "%s", source));
    problem.replacements().forEach((name, value) -> add("set", "%s = %s", name, value));
  }

  void addObjective(double objective, double fit, double tv, double switchingCost) {
    String costs =
        switchingCost == 0 ? "" : ", start and stop costs " + Table.label(switchingCost, 7);
    add("objective", "%.6e (fit %.6e, total variation %.6g%s)", objective, fit, tv, costs);
  }

  void addViolation(OptionalDouble violation, Optional<String> breach) {
    violation.ifPresent(
        amount ->
            add(
                "violation",
                "%s",
                breach.orElseGet(() -> Table.label(amount, 2) + ", within the tolerance")));
  }

  String text() {
    return String.join("\n", lines);
  }
}
