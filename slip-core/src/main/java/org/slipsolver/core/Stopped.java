package org.slipsolver.core;

/** Unwinds a method whose time is up or which is cancelled. The run keeps the best control. */
final class Stopped extends RuntimeException {
  Stopped() {
    super("the solve was stopped while the objective was being evaluated", null, false, false);
  }
}
