package org.slipsolver.api.model;

import java.util.Optional;

/**
 * What a {@link MilpSolver} has found.
 *
 * @param values of all columns at the best point, if one was found
 * @param bound no point has a lower objective, the offset included. Negative infinity if unknown,
 *     and positive infinity if no point is feasible. A finished search that found nothing below its
 *     cutoff gives the cutoff
 * @param isFinished whether the search has reached its end or its gap, and not a limit
 * @param nodes of branch and bound so far
 * @param iterations of the simplex method so far, or the solver's nearest count of work; the same
 *     in every run
 */
public record MilpAnswer(
    Optional<double[]> values, double bound, boolean isFinished, long nodes, long iterations) {}
