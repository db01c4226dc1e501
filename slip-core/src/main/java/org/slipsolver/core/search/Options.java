package org.slipsolver.core.search;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Subproblem;
import org.slipsolver.core.Iteration;
import org.slipsolver.core.Method;
import org.slipsolver.core.Plugins;
import org.slipsolver.core.RadiusRule;
import org.slipsolver.core.Result;
import org.slipsolver.core.Rounding;
import org.slipsolver.core.Slip;
import org.slipsolver.core.Start;

/** The settings that {@link Slip} collects. Once a solver holds them, nothing changes them. */
public final class Options implements Cloneable {
  public final Plugins plugins;
  public Method method = Method.AUTO;
  public String backend = Backends.AUTO;
  public OptionalDouble radius = OptionalDouble.empty();
  public double sigma = 1e-3;
  public RadiusRule radiusRule = RadiusRule.RESET;
  public OptionalInt coarsest = OptionalInt.empty();
  public Start start = Start.zero();
  public long seed;
  public double effort = 1;
  public Rounding rounding = Rounding.SCARP;
  public double theta = 1;
  public double timeLimit = Double.POSITIVE_INFINITY;
  public Limits limits =
      Limits.none().withThreads(Math.min(1024, Runtime.getRuntime().availableProcessors()));
  public Consumer<Iteration> onIteration = iteration -> {};
  public Consumer<int[]> onImprovement = control -> {};
  public Consumer<Subproblem> onSubproblem = subproblem -> {};

  public Options(Plugins plugins) {
    this.plugins = plugins;
  }

  public Options copy() {
    try {
      return (Options) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** The limits, with the time limit running from now. */
  public Limits startLimits() {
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
