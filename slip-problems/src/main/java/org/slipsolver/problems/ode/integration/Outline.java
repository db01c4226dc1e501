package org.slipsolver.problems.ode.integration;

import java.util.List;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Trace;
import org.slipsolver.api.Unknown;

/** The names and the unknowns of a system: all that is known of it without computing. */
public record Outline(
    List<String> states,
    List<Signal> signals,
    Levels levels,
    List<Unknown> continuous,
    List<Unknown> variables,
    boolean freeSwitchingTimes,
    List<Condition> cellConditions,
    List<Condition> endConditions,
    double tolerance) {

  /** An input or a definition. */
  public record Signal(String name, Trace.Role role) {}

  /**
   * A constraint g ≤ 0 or g = 0.
   *
   * @param subject the state or signal q for which g = sign·(q − limit), or empty if there is none
   */
  public record Condition(String name, boolean equality, String subject, double sign) {}

  /** Of a system without signals, constraints and real unknowns. */
  public static Outline plain(List<String> states, Levels levels) {
    return new Outline(
        states, List.of(), levels, List.of(), List.of(), false, List.of(), List.of(), 0);
  }

  /** How many entries of u follow the control's. */
  public int reals() {
    return continuous.size() + variables.size();
  }

  public boolean hasReals() {
    return reals() > 0 || freeSwitchingTimes;
  }

  public boolean hasConditions() {
    return !cellConditions.isEmpty() || !endConditions.isEmpty();
  }
}
