package org.slipsolver.core;

/** How {@link Method#ROUND} turns a relaxed control into levels. */
public enum Rounding {
  /** The least switching cost that keeps each level's accumulated deviation within θ cells. */
  SCARP,
  /** Sum-up rounding. */
  SUR
}
