package org.slipsolver.bench.suite;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.slipsolver.report.format.Json;
import org.slipsolver.report.page.Table;

/** The default method and the backends alone, on one linear plant. */
record Race(SuiteProblem problem, Course own, List<Course> rivals) {
  /**
   * The default method's time as a multiple of a backend's, either of which may have got nowhere.
   */
  record Ratio(double value, boolean ownArrived, boolean rivalArrived) {
    /** A solver that did not get there would have needed longer than it ran. */
    String text() {
      if (!(ownArrived || rivalArrived) || Double.isNaN(value)) {
        return "-";
      }
      return (rivalArrived ? "" : "< ") + (ownArrived ? "" : "> ") + Table.label(value, 2);
    }

    OptionalDouble exact() {
      return ownArrived && rivalArrived ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
  }

  Stream<Course> courses() {
    return Stream.concat(Stream.of(own), rivals.stream());
  }

  /** The best known value, or else the best of this race. */
  BestKnown target() {
    double best =
        courses().flatMapToDouble(course -> course.objective().stream()).min().orElse(Double.NaN);
    return problem.best().orElse(new BestKnown(best, BestKnown.DEFAULT_ALLOWANCE));
  }

  Ratio toTarget(Course rival) {
    return ratio(rival, course -> course.secondsTo(target()));
  }

  Ratio toProof(Course rival) {
    return ratio(rival, Course::secondsToProof);
  }

  private Ratio ratio(Course rival, Function<Course, OptionalDouble> time) {
    OptionalDouble first = time.apply(own);
    OptionalDouble second = time.apply(rival);
    return new Ratio(
        first.orElse(own.seconds()) / second.orElse(rival.seconds()),
        first.isPresent(),
        second.isPresent());
  }

  Json row(Course course) {
    return new Json()
        .with("problem", problem.name())
        .with("solver", course.solver())
        .with("objective", course.objective())
        .with("lowerBound", course.bound())
        .with("gapPercent", course.gapPercent())
        .with("seconds", course.seconds())
        .with("secondsToBest", course.secondsTo(target()))
        .with("secondsToProof", course.secondsToProof())
        .with("ratioToBest", toTarget(course).exact())
        .with("ratioToProof", toProof(course).exact())
        .with("message", course.message());
  }
}
