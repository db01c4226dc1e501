package org.slipsolver.core.relaxation;

import java.util.Optional;
import org.slipsolver.core.smooth.Lagrangian;

/**
 * Where a relaxation has ended.
 *
 * @param weights each level's share of each cell, at {@code cell * levels + level}
 * @param fit without a penalty; infinite if no weights could be evaluated
 * @param converged whether no change of the weights promises a noticeably lower fit
 * @param lagrangian the multipliers of the constraints, if there are any
 */
@SuppressWarnings("ArrayRecordComponent")
public record Relaxed(
    double[] weights, double fit, boolean converged, Optional<Lagrangian> lagrangian) {}
