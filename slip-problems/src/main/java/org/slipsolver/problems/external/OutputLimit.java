package org.slipsolver.problems.external;

import java.util.List;
import java.util.regex.Pattern;
import org.slipsolver.api.Settings;
import org.slipsolver.problems.formula.Comparison;

/**
 * A constraint such as {@code room >= 18} on an output of the simulator.
 *
 * @param sign 1 for an upper limit or an equation, −1 for a lower limit
 */
record OutputLimit(String text, String output, int sign, double limit, boolean isEquality) {
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

  /** The list under a key, if there is one. */
  static List<OutputLimit> read(Settings settings, String key) {
    return Comparison.read(settings, key).stream().map(each -> of(settings, each)).toList();
  }

  /** At most 0 where the output keeps the limit. */
  double excess(double value) {
    return sign * (value - limit);
  }

  private static OutputLimit of(Settings settings, Comparison comparison) {
    boolean nameFirst = NAME.matcher(comparison.left().strip()).matches();
    String name = (nameFirst ? comparison.left() : comparison.right()).strip();
    String number = (nameFirst ? comparison.right() : comparison.left()).strip();
    if (!NAME.matcher(name).matches()
        || !NUMBER.matcher(number).matches()
        || !Double.isFinite(Double.parseDouble(number))) {
      throw comparison.error(
          settings,
          "it must compare an output of the simulator with a number, as in 'room >= 18'; let the"
              + " simulator compute any formula as an output of its own");
    }
    boolean equality = comparison.isEquality();
    int sign = nameFirst || equality ? comparison.sign() : -comparison.sign();
    return new OutputLimit(comparison.text(), name, sign, Double.parseDouble(number), equality);
  }
}
