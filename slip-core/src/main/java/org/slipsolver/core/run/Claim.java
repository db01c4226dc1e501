package org.slipsolver.core.run;

import org.slipsolver.api.Backend;
import org.slipsolver.core.fit.Point;

/**
 * That no control has a J below a bound.
 *
 * @param source who claims it, for messages, such as "the backend bnb"
 * @param magnitude the size of the terms that were summed for it, which rounding errors go by
 */
public record Claim(String source, double bound, double magnitude, boolean needsExactLimits) {
  public Claim(String source, double bound, double magnitude) {
    this(source, bound, magnitude, false);
  }

  /** The same claim for the controls that keep the constraints without using their tolerance. */
  public Claim forExactLimits() {
    return new Claim(source, bound, magnitude, true);
  }

  /** Whether the J of a control within the tolerance is too low for the claim to be true. */
  boolean isRefutedBy(Point point) {
    return !(needsExactLimits && point.violation() > 0) && point.objective() < bound - slack();
  }

  /** The claim of a backend. */
  public static Claim of(Backend backend, double bound, double magnitude) {
    return new Claim("the backend " + backend.id(), bound, magnitude);
  }

  /** How far a J may lie below the bound, for the tolerances of solvers and for rounding. */
  public double slack() {
    return 1e-6 * Math.abs(bound) + 1e-11 * magnitude;
  }
}
