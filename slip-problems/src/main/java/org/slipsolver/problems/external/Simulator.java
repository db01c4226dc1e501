package org.slipsolver.problems.external;

import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.Discretization;
import org.slipsolver.api.Objective;
import org.slipsolver.problems.time.FixedReals;
import org.slipsolver.problems.time.RealUnknowns;
import org.slipsolver.problems.time.TimeFit;

/**
 * The user's program as a function of all unknowns. Every fit of a problem shares it, and so they
 * take turns.
 */
final class Simulator extends TimeFit implements AutoCloseable {
  final OutputLimits limits;
  final boolean relaxed;

  private final Child child;
  private final Protocol protocol;

  /** One answer has the fit and the outputs, which the solver asks for one after the other. */
  private @Nullable Point lastPoint;

  private Protocol.Simulated last = new Protocol.Simulated(0, Map.of());

  Simulator(
      Child child, Protocol protocol, RealUnknowns reals, OutputLimits limits, boolean relaxed) {
    super(reals, limits.conditions());
    this.child = child;
    this.protocol = protocol;

    this.limits = limits;
    this.relaxed = relaxed;
  }

  @Override
  public double value(Point point) {
    return simulate(point).value();
  }

  @Override
  public double[] constraints(Point point) {
    return limits.values(outputs(point), point.nodes().length - 1);
  }

  @Override
  public synchronized Point gradient(Point point, double[] multipliers) {
    Map<String, double[]> weights = limits.weights(multipliers, point.nodes().length - 1);
    boolean byNodes = acceptsAnyNodes() || end(point.variables()).isPresent();
    return child.ask(
        protocol.gradientRequest(point, weights),
        protocol.longestAnswer(),
        line -> protocol.gradient(line, byNodes));
  }

  @Override
  public Objective at(Discretization mesh, double[] variables, double[] continuous) {
    return new ExternalFit(this, FixedReals.at(mesh, variables, continuous));
  }

  /** Those that are limited. */
  Map<String, double[]> outputs(Point point) {
    return conditions.isEmpty() ? Map.of() : simulate(point).outputs();
  }

  @Override
  public void close() {
    child.close();
  }

  private synchronized Protocol.Simulated simulate(Point point) {
    if (lastPoint == null || conditions.isEmpty() || !same(lastPoint, point)) {
      last = child.ask(protocol.valueRequest(point), protocol.longestAnswer(), protocol::simulated);
      lastPoint =
          new Point(
              point.control().clone(),
              point.variables().clone(),
              point.continuous().clone(),
              point.nodes().clone());
    }
    return last;
  }

  private static boolean same(Point a, Point b) {
    return Arrays.equals(a.control(), b.control())
        && Arrays.equals(a.variables(), b.variables())
        && Arrays.equals(a.continuous(), b.continuous())
        && Arrays.equals(a.nodes(), b.nodes());
  }
}
