package org.slipsolver.core.reals;

/**
 * How hard a descent over real unknowns tries: as {@link
 * org.slipsolver.core.smooth.Descent.Effort}, and with a stiffness.
 *
 * @param stiffness the first weights of the penalty, as a multiple of the balanced ones
 */
record Effort(long gradients, double stiffness, double precision, double cutoff) {}
