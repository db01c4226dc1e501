package org.slipsolver.core.milp;

import java.util.ArrayList;
import java.util.List;
import org.slipsolver.api.model.Form;

/** Equal for forms that differ only by rounding, as the stages of a step often give them. */
record FormKey(List<Long> numbers) {
  /** The last bits of a double that are dropped, which leaves some ten digits. */
  private static final int NOISE_BITS = 18;

  static FormKey of(Form form) {
    List<Long> numbers = new ArrayList<>(List.of(rounded(form.constant())));
    for (int k = 0; k < form.terms(); k++) {
      numbers.add((long) form.column(k));
      numbers.add(rounded(form.weight(k)));
    }
    return new FormKey(numbers);
  }

  private static long rounded(double number) {
    return (Double.doubleToLongBits(number + 0.0) + (1L << (NOISE_BITS - 1))) >> NOISE_BITS;
  }
}
