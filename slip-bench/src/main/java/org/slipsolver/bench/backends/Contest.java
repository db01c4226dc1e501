package org.slipsolver.bench.backends;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Subproblem;

/** All backends' attempts at one subproblem. SLIP has checked and valued each control itself. */
record Contest(int number, Subproblem subproblem, List<Attempt> attempts, double largestTerm) {
  private static final double TOLERANCE = 1e-7;

  Contest(int number, Subproblem subproblem, List<Attempt> attempts) {
    this(number, subproblem, attempts, largestTerm(subproblem));
  }

  Attempt best() {
    return attempts.stream().min(Comparator.comparingDouble(Attempt::value)).orElseThrow();
  }

  Attempt of(String backend) {
    return attempts.stream()
        .filter(attempt -> attempt.backend().equals(backend))
        .findFirst()
        .orElseThrow();
  }

  /** Whether an attempt claims that no control is as good as one that another backend found. */
  boolean isRefuted(Attempt attempt) {
    return attempt.bound() > best().value() + tolerance();
  }

  boolean proves(Attempt attempt) {
    return attempt.status() == Attempt.Status.OPTIMAL && !isRefuted(attempt);
  }

  long proofs() {
    return attempts.stream().filter(this::proves).count();
  }

  boolean isDisputed() {
    return attempts.stream().anyMatch(this::isRefuted);
  }

  boolean reachesBest(Attempt attempt) {
    return attempt.status() != Attempt.Status.FAILED
        && attempt.value() <= best().value() + tolerance();
  }

  /** The share of the best reduction found: at least that of the optimal one. */
  double shareOfBest(Attempt attempt) {
    return share(attempt, best().value());
  }

  /** The share of the tightest bound that stands: at most that of the optimal reduction. */
  double shareOfBound(Attempt attempt) {
    return share(
        attempt,
        attempts.stream()
            .filter(other -> !isRefuted(other))
            .mapToDouble(Attempt::bound)
            .max()
            .orElse(Double.NEGATIVE_INFINITY));
  }

  /** A line for each failure and each refuted claim. */
  Stream<String> complaints() {
    return attempts.stream()
        .filter(attempt -> isRefuted(attempt) || attempt.status() == Attempt.Status.FAILED)
        .map(this::complaint);
  }

  private String complaint(Attempt attempt) {
    return isRefuted(attempt)
        ? "DISAGREEMENT on subproblem %s: %s claims that no value is below %s, but %s reaches %s"
            .formatted(number, attempt.backend(), attempt.bound(), best().backend(), best().value())
        : "FAILURE on subproblem " + number + ": " + attempt.message();
  }

  private double share(Attempt attempt, double reference) {
    if (attempt.status() == Attempt.Status.FAILED) {
      return 0;
    }
    return attempt.value() <= reference + tolerance() ? 1 : attempt.value() / reference + 0.0;
  }

  private double tolerance() {
    return TOLERANCE * (-best().value() + largestTerm);
  }

  /** The largest term that moving one cell adds. */
  private static double largestTerm(Subproblem subproblem) {
    ControlSpace space = subproblem.space();
    int[] ascending = space.levels().ascending();
    double largestCost = Arrays.stream(subproblem.costs()).map(Math::abs).max().orElse(0);
    double longestFacet =
        IntStream.range(0, space.graph().facets())
            .mapToDouble(space.graph()::length)
            .max()
            .orElse(0);
    double span = space.distance(ascending[0], ascending[ascending.length - 1]);
    return (largestCost + subproblem.alpha() * longestFacet) * span;
  }
}
