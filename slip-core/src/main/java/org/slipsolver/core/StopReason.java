package org.slipsolver.core;

/** Why a solve ended. Later releases may add reasons. */
public enum StopReason {
  PROVEN("the control is proven globally optimal"),
  STATIONARY("no step within the radius predicts a reduction"),
  NO_STEP_FOUND("the backend found no step, but did not prove that there is none"),
  RADIUS_EXHAUSTED("the radius allows no further change"),
  COMPLETED("the method ran all its steps"),
  EFFORT_SPENT("the effort was spent before a local optimum was reached"),
  TIME_LIMIT("the time limit was reached"),
  CANCELLED("the solve was interrupted"),
  FAILED("the solve failed");

  private final String description;

  StopReason(String description) {
    this.description = description;
  }

  /** The reason in words. */
  public String description() {
    return description;
  }
}
