package org.slipsolver.api.model;

import java.util.Optional;

/**
 * How far a {@link MilpSolver} searches, and from where. Its limits are counted and not timed, so
 * that every run stops at the same place.
 *
 * @param start a value for each column. It is a hint, which may break a row
 * @param cutoff only points with a lower objective are wanted; infinite for all
 * @param nodes the most nodes of branch and bound, the root included; {@link Long#MAX_VALUE} for no
 *     limit
 * @param iterations about the most simplex iterations, where the solver can count them as it goes
 * @param isBrief whether this is one of many small solves, on which costly cuts and heuristics
 *     would not pay
 */
public record MilpSearch(
    Optional<double[]> start, double cutoff, long nodes, long iterations, boolean isBrief) {
  /** To the end, without a start. */
  public static MilpSearch whole() {
    return new MilpSearch(
        Optional.empty(), Double.POSITIVE_INFINITY, Long.MAX_VALUE, Long.MAX_VALUE, false);
  }

  public MilpSearch from(double[] values) {
    return new MilpSearch(Optional.of(values.clone()), cutoff, nodes, iterations, isBrief);
  }

  public MilpSearch below(double objective) {
    return new MilpSearch(start, objective, nodes, iterations, isBrief);
  }

  public MilpSearch within(long mostNodes, long mostIterations) {
    return new MilpSearch(start, cutoff, mostNodes, mostIterations, isBrief);
  }

  public MilpSearch brief() {
    return new MilpSearch(start, cutoff, nodes, iterations, true);
  }
}
