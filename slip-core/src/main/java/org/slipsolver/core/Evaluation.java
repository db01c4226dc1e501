package org.slipsolver.core;

import java.util.List;
import java.util.OptionalDouble;

/** The objective and its gradient at one control. */
public interface Evaluation {
  /** J = fit + α·tv. */
  double objective();

  /** F, plus the cost per level if there is one. */
  double fit();

  double tv();

  /** As {@link Result#stationarity}. */
  OptionalDouble stationarity();

  /** The c_T, laid out like a control's values. */
  double[] gradient();

  /** As {@link Result#warnings}. */
  List<String> warnings();
}
