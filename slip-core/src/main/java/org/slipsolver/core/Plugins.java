package org.slipsolver.core;

import com.google.inject.Guice;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.slipsolver.api.Backend;
import org.slipsolver.api.IntegerSubproblemSolver;
import org.slipsolver.api.Internal;
import org.slipsolver.api.MiqpSolver;
import org.slipsolver.api.Problem;
import org.slipsolver.api.ProblemPlugin;
import org.slipsolver.api.model.MilpSolver;
import org.slipsolver.core.discovery.PluginPath;
import org.slipsolver.core.discovery.Providers;
import org.slipsolver.core.input.PluginException;
import org.slipsolver.core.input.ProblemSource;
import org.slipsolver.core.run.Algorithm;

/** The backends and problem types at hand. */
public final class Plugins {
  private final Providers<IntegerSubproblemSolver> subproblemSolvers;
  private final Providers<MiqpSolver> miqpSolvers;
  private final Providers<MilpSolver> milpSolvers;
  private final Providers<ProblemPlugin> problems;
  private final List<Algorithm> algorithms;
  private final List<String> faults;

  Plugins(
      Providers<IntegerSubproblemSolver> subproblemSolvers,
      Providers<MiqpSolver> miqpSolvers,
      Providers<MilpSolver> milpSolvers,
      Providers<ProblemPlugin> problems,
      List<Algorithm> algorithms,
      List<String> jarFaults) {
    this.algorithms = algorithms;
    this.subproblemSolvers = subproblemSolvers;
    this.miqpSolvers = miqpSolvers;
    this.milpSolvers = milpSolvers;
    this.problems = problems;
    faults =
        Stream.of(
                jarFaults,
                subproblemSolvers.faults(),
                miqpSolvers.faults(),
                milpSolvers.faults(),
                problems.faults())
            .flatMap(List::stream)
            .distinct()
            .toList();
  }

  /** Finds the plugins on the classpath. */
  public static Plugins discover() {
    return discover(List.of());
  }

  /** Finds the plugins on the classpath and in these jars, folders of jars or class folders. */
  public static Plugins discover(List<Path> paths) {
    return Guice.createInjector(new Wiring(PluginPath.of(paths))).getInstance(Plugins.class);
  }

  /** Adds a backend that no jar declares, in place of any with its id. */
  public Plugins with(Backend backend) {
    return new Plugins(
        backend instanceof IntegerSubproblemSolver solver
            ? subproblemSolvers.with(solver.id(), solver)
            : subproblemSolvers,
        backend instanceof MiqpSolver solver ? miqpSolvers.with(solver.id(), solver) : miqpSolvers,
        backend instanceof MilpSolver solver ? milpSolvers.with(solver.id(), solver) : milpSolvers,
        problems,
        algorithms,
        faults);
  }

  /** The solvers of (TRIP), highest priority first. */
  public List<IntegerSubproblemSolver> subproblemSolvers() {
    return byPriority(subproblemSolvers.all());
  }

  /** The solvers of the MIQP, highest priority first. */
  public List<MiqpSolver> miqpSolvers() {
    return byPriority(miqpSolvers.all());
  }

  /** The solvers of mixed-integer linear programs, highest priority first. */
  public List<MilpSolver> milpSolvers() {
    return byPriority(milpSolvers.all());
  }

  /** All kinds of solver, each id once, highest priority first. */
  public List<Backend> backends() {
    Map<String, Backend> backends = new LinkedHashMap<>();
    subproblemSolvers.all().forEach(solver -> backends.put(solver.id(), solver));
    miqpSolvers.all().forEach(solver -> backends.putIfAbsent(solver.id(), solver));
    milpSolvers.all().forEach(solver -> backends.putIfAbsent(solver.id(), solver));
    return byPriority(backends.values());
  }

  /** The backends that can be named for a method; none if it needs no backend. */
  @Internal
  public List<Backend> backends(Method method) {
    return List.copyOf(algorithm(method).backends(this));
  }

  Algorithm algorithm(Method method) {
    return algorithms.stream()
        .filter(algorithm -> algorithm.method() == method)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "the method "
                        + method
                        + " is missing; keep the META-INF/services files of slip-core"));
  }

  /** As {@link Backend#whyUnavailable}, also for a backend that fails on being asked. */
  public static Optional<String> whyUnavailable(Backend backend) {
    try {
      return backend.whyUnavailable();
    } catch (LinkageError | RuntimeException e) {
      return Optional.of("it does not load: " + e);
    }
  }

  /** The problem types, by id. */
  public List<ProblemPlugin> problems() {
    return problems.all();
  }

  /** A message for each plugin that is left out, because it is broken or shares its id. */
  public List<String> faults() {
    return faults;
  }

  /** Loads a built-in problem by its name, or a problem file. The caller closes the problem. */
  public Problem load(String nameOrFile) {
    try {
      return ProblemSource.of(nameOrFile).load(problems());
    } catch (PluginException e) {
      throw new SolveException(String.valueOf(e.getMessage()), e.getCause(), null);
    }
  }

  private static <T extends Backend> List<T> byPriority(Collection<T> backends) {
    return backends.stream()
        .sorted(Comparator.<T>comparingInt(Backend::priority).reversed())
        .toList();
  }
}
