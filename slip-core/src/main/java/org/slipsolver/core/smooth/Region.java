package org.slipsolver.core.smooth;

/** The allowed vectors: a set that is easy to project on. */
public interface Region {
  /** For each entry, the square of a large change. Entries that a bound joins have the same. */
  double[] metric(double[] x);

  /** Moves x to the nearest allowed vector. */
  void project(double[] x);

  /**
   * Adds the entries that can move while the bounds that hold with equality at x go on doing so.
   */
  void describeFace(double[] x, Face face);
}
