package org.slipsolver.problems.external;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.slipsolver.api.JointFit.Point;
import org.slipsolver.problems.Mangling;
import org.slipsolver.problems.time.Conditions;
import org.slipsolver.problems.time.Conditions.Condition;

class ProtocolTest {
  private static final String ANSWER =
      """
      {"id": 1, "value": 0.25, "gradient": [[-0.5, 0], [1e-3, 2]], \
      "outputs": {"room": [19, 21], "fuel": 7}, "variableGradient": {"size": 3}, \
      "continuousGradient": {"a": [1, 2], "b": [3, 4]}, "nodeGradient": [0, 5, 6]}""";
  private static final OutputLimits LIMITS =
      new OutputLimits(
          new Conditions(
              List.of(new Condition("room >= 20", false, "room", -1)),
              List.of(
                  new Condition("fuel <= 5", false, "fuel", 1),
                  new Condition("room == 18", true, "room", 1)),
              1e-6),
          Map.of("room >= 20", 20.0, "fuel <= 5", 5.0, "room == 18", 18.0));
  private static final double[] NODES = {0, 0.5, 1};

  private final Protocol protocol = new Protocol(2, List.of("size"), List.of("a", "b"), LIMITS);
  private final String request =
      protocol.gradientRequest(
          new Point(new double[4], new double[] {2.5}, new double[] {1, 2, 3, 4}, NODES),
          LIMITS.weights(new double[] {1, 2, 4, 8}, 2));

  @Example
  void aFileWithoutLimitsOrRealUnknownsAddsNoField() {
    OutputLimits none = new OutputLimits(Conditions.NONE, Map.of());
    Protocol plain = new Protocol(1, List.of(), List.of(), none);
    Point point = new Point(new double[] {0, 1}, new double[0], new double[0], NODES);
    assertThat(plain.valueRequest(point))
        .isEqualTo("{\"id\":1,\"gradient\":false,\"nodes\":[0.0,0.5,1.0],\"control\":[0.0,1.0]}");
    assertThat(plain.gradientRequest(point, Map.of()))
        .isEqualTo("{\"id\":2,\"gradient\":true,\"control\":[0.0,1.0]}");
  }

  @Example
  void writesRealUnknownsAndWeightsByName() {
    assertThat(request)
        .contains(
            "\"variables\":{\"size\":2.5}",
            "\"continuous\":{\"a\":[1.0,3.0],\"b\":[2.0,4.0]}",
            "\"weights\":{\"room\":[-1.0,6.0],\"fuel\":[0.0,4.0]}");
  }

  @Example
  void readsAnAnswer() {
    Protocol.Simulated simulated = protocol.simulated(ANSWER);
    assertThat(simulated.value()).isEqualTo(0.25);
    assertThat(LIMITS.values(simulated.outputs(), 2)).containsExactly(1, -1, 2, 3);
    assertThat(flat(protocol.gradient(ANSWER, true)))
        .containsExactly(-0.5, 0, 1e-3, 2, 3, 1, 3, 2, 4, 0, 5, 6);
  }

  @Property(seed = "1", tries = 2000)
  void aMangledAnswerGivesUsableNumbersOrSaysWhatWasPrinted(@ForAll long seed) {
    String line = Mangling.of(ANSWER, new Random(seed));
    try {
      if (seed % 2 == 0) {
        assertThat(Arrays.stream(flat(protocol.gradient(line, true))))
            .hasSize(12)
            .allMatch(Double::isFinite);
      } else if (protocol.simulated(line).value() != Double.POSITIVE_INFINITY) {
        assertThat(protocol.simulated(line).value()).isFinite();
        assertThat(Arrays.stream(LIMITS.values(protocol.simulated(line).outputs(), 2)))
            .hasSize(4)
            .allMatch(Double::isFinite);
      }
    } catch (IllegalArgumentException e) {
      assertThat(e).hasMessageStartingWith("printed '");
    }
  }

  private static double[] flat(Point point) {
    return Stream.of(point.control(), point.variables(), point.continuous(), point.nodes())
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }
}
