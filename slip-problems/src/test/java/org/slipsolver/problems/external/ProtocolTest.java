package org.slipsolver.problems.external;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.problems.Mangling;

class ProtocolTest {
  private static final String ANSWER =
      "{\"id\": 1, \"value\": 0.25, \"gradient\": [[-0.5, 0], [1e-3, 2]]}";

  private final Protocol protocol = new Protocol(IntervalMesh.uniform(0, 1, 2), 2);

  ProtocolTest() {
    protocol.request(new double[4], true);
  }

  @Example
  void readsAnAnswer() {
    assertThat(protocol.value(ANSWER)).isEqualTo(0.25);
    assertThat(protocol.gradient(ANSWER)).containsExactly(-0.5, 0, 1e-3, 2);
  }

  @Property(seed = "1", tries = 2000)
  void aMangledAnswerGivesUsableNumbersOrSaysWhatWasPrinted(@ForAll long seed) {
    String line = Mangling.of(ANSWER, new Random(seed));
    try {
      double[] gradient = protocol.gradient(line);
      assertThat(Arrays.stream(gradient)).hasSize(4).allMatch(Double::isFinite);
      assertThat(protocol.value(line)).isNotNaN().isGreaterThan(Double.NEGATIVE_INFINITY);
    } catch (IllegalArgumentException e) {
      assertThat(e).hasMessageStartingWith("printed '");
    }
  }
}
