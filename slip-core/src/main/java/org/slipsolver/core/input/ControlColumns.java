package org.slipsolver.core.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Reals;
import org.slipsolver.tables.text.CsvLines;

/**
 * The headings of a control file, which differ from each other in more than letter case.
 *
 * @param leading the cell's number and its coordinates
 * @param continuous the heading of each continuous control, by its name
 * @param variables the heading of each variable, by its name
 */
record ControlColumns(
    List<String> header,
    List<String> leading,
    List<String> controls,
    Map<String, String> continuous,
    Map<String, String> variables) {

  static ControlColumns of(Problem problem) {
    List<String> header = new ArrayList<>(List.of("cell"));
    header.addAll(new Coordinates(problem.space().mesh()).names());
    List<String> leading = List.copyOf(header);
    // A schedule has these beside the same headings.
    List<String> stamps = problem.clock().isPresent() ? List.of("from", "to") : List.of();
    header.addAll(stamps);
    List<String> controls = new ArrayList<>();
    problem
        .controlNames()
        .forEach(name -> controls.add(CsvLines.addDistinct(header, name, "control_")));
    Reals reals = problem.initialReals();
    Map<String, String> continuous = new LinkedHashMap<>();
    for (String name : reals.continuous().keySet()) {
      continuous.put(name, CsvLines.addDistinct(header, name, "control_"));
    }
    Map<String, String> variables = new LinkedHashMap<>();
    for (String name : reals.variables().keySet()) {
      variables.put(name, CsvLines.addDistinct(header, name, "variable_"));
    }
    header.removeAll(stamps);
    return new ControlColumns(header, leading, controls, continuous, variables);
  }
}
