package org.slipsolver.api.model;

import java.util.function.DoubleBinaryOperator;

/**
 * The unknowns of a problem as linear forms, and the operations on them that are not linear. What
 * is piecewise linear is kept exactly, by further columns. The rest is approximated near one
 * control, the <i>reference</i>; such a model gives good steps, but no bound.
 */
public interface Forms {
  /** One component of the control on a cell. */
  Form control(int cell, int component);

  /** A continuous control on a cell, in the order of the joint fit's list. */
  Form continuous(int cell, int index);

  /** A variable, in the order of the joint fit's list. */
  Form variable(int index);

  /** Exact if one factor depends on levels and {@link #step}s alone, and the other is bounded. */
  Form product(Form a, Form b);

  /** Exact. */
  Form max(Form a, Form b);

  /** 1 where a form is 0 or more, and else 0. Exact if the form is bounded. */
  Form step(Form a);

  /**
   * Any smooth function. Exact if both arguments depend on one component of the control on one
   * cell. Pass the same object for the same function, so that equal terms are recognised.
   */
  Form apply(DoubleBinaryOperator function, Form a, Form b);

  /** A form's value at the reference. */
  double value(Form form);

  /**
   * Says that what is written holds only near the reference.
   *
   * @param why for messages, such as "the rates are not declared linear"
   */
  void approximate(String why);

  /** False while a model must be exact, so that the reference is of no use. */
  boolean mayApproximate();

  /** A column of its own for a state at a node, which keeps later forms short. */
  Form state(String name, int node, Form form);

  /** Adds to F. */
  void addCost(Form cost);

  /**
   * States the next gᵢ, in the order of the objective's constraints. A {@link #state} that lies far
   * outside it at the reference may take a {@link #value} on the limit from then on.
   */
  void constrain(Form excess);
}
