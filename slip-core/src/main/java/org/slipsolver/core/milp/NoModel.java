package org.slipsolver.core.milp;

/** Thrown while a model is written, if there can be none. The message says why. */
final class NoModel extends RuntimeException {
  NoModel(String why) {
    super(why, null, false, false);
  }
}
