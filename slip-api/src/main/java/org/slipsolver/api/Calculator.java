package org.slipsolver.api;

import java.util.Map;

/**
 * Works out a formula that stands for a number in a problem file, such as the level {@code "pi/2"}.
 * Found by {@link java.util.ServiceLoader}; slip-problems provides one.
 */
@Internal
public interface Calculator {
  /**
   * The formula's value, which need not be finite.
   *
   * @param parameters the names that the formula may use
   * @throws BadInputException if it is no formula, or uses another name
   */
  double value(String formula, Map<String, Double> parameters);
}
