package org.slipsolver.report.solve;

import org.slipsolver.api.Problem;
import org.slipsolver.core.Evaluation;
import org.slipsolver.report.format.Json;

/** What the evaluation of a control found, as JSON and as text. */
public record EvaluationSummary(Problem problem, Evaluation evaluation) {
  public Json json() {
    return new Json()
        .with("objective", evaluation.objective())
        .with("fit", evaluation.fit())
        .with("tv", evaluation.tv())
        .with("switchingCost", evaluation.switchingCost())
        .with("stationarity", evaluation.stationarity())
        .with("violation", evaluation.violation())
        .with("breach", evaluation.breach())
        .with("brokenRules", evaluation.brokenRules())
        .with("sources", new DataSources(problem).json())
        .withCells("gradient", problem.space(), evaluation.gradient());
  }

  public String text() {
    Lines lines = new Lines();
    lines.addInputs(problem);
    lines.addObjective(
        evaluation.objective(), evaluation.fit(), evaluation.tv(), evaluation.switchingCost());
    evaluation.stationarity().ifPresent(value -> lines.add("stationarity", "%.3e", value));
    lines.addViolation(
        evaluation.violation(),
        evaluation
            .breach()
            .map(words -> new TimeText(problem.clock()).dated(words, evaluation.breachTime())));
    evaluation.brokenRules().forEach(rule -> lines.add("broken rule", "%s", rule));
    if (evaluation.brokenRules().isEmpty() && !problem.space().rules().names().isEmpty()) {
      lines.add("rules", "all are kept");
    }
    return lines.text();
  }
}
