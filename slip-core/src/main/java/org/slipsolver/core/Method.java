package org.slipsolver.core;

/** How a problem is solved. */
public enum Method {
  /** SLIP with further steps around it that find better controls and bounds. */
  AUTO,
  /** Leyffer and Manns's Algorithm 1 and nothing more. */
  SLIP,
  /**
   * A global solve of the whole problem, which needs a quadratic fit or a piecewise linear plant.
   */
  MIQP,
  /** Solves the relaxation without total variation, then rounds. */
  ROUND
}
