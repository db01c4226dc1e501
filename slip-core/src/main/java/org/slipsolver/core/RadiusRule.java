package org.slipsolver.core;

/** What becomes of the radius after an accepted step. */
public enum RadiusRule {
  /** Back to Δ⁰. */
  RESET,
  /** Twice the radius that was accepted. */
  DOUBLE
}
