package org.slipsolver.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Subproblem;

/** The settings that {@link Slip} collects. Once a solver holds them, nothing changes them. */
final class Options implements Cloneable {
  final Plugins plugins;
  Method method = Method.AUTO;
  String backend = Backends.AUTO;
  OptionalDouble radius = OptionalDouble.empty();
  double sigma = 1e-3;
  RadiusRule radiusRule = RadiusRule.RESET;
  OptionalInt coarsest = OptionalInt.empty();
  Start start = Start.zero();
  long seed;
  double effort = 1;
  Rounding rounding = Rounding.SCARP;
  double theta = 1;
  double timeLimit = Double.POSITIVE_INFINITY;
  Limits limits =
      Limits.none().withThreads(Math.min(1024, Runtime.getRuntime().availableProcessors()));
  Consumer<Iteration> onIteration = iteration -> {};
  Consumer<int[]> onImprovement = control -> {};
  Consumer<Subproblem> onSubproblem = subproblem -> {};

  Options(Plugins plugins) {
    this.plugins = plugins;
  }

  Options copy() {
    try {
      return (Options) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** The limits, with the time limit running from now. */
  Limits startLimits() {
    return Double.isInfinite(timeLimit) ? limits : limits.withTimeLimit(timeLimit);
  }

  /** The settings by name, for {@link Result#settings}. */
  Map<String, Object> describe(double firstRadius) {
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("method", word(method));
    settings.put("backend", backend);
    settings.put("radius", firstRadius);
    settings.put("sigma", sigma);
    settings.put("radiusRule", word(radiusRule));
    coarsest.ifPresent(cells -> settings.put("coarsest", cells));
    settings.put("start", start.toString());
    settings.put("seed", seed);
    settings.put("effort", effort);
    settings.put("rounding", word(rounding));
    settings.put("theta", theta);
    settings.put("gap", limits.gap());
    settings.put("threads", limits.threads());
    if (Double.isFinite(timeLimit)) {
      settings.put("timeLimit", timeLimit);
    }
    return Collections.unmodifiableMap(settings);
  }

  private static String word(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT);
  }
}
