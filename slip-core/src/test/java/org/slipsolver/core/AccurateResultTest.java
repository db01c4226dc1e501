package org.slipsolver.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Problem;

/** A result's value, bound and proof all belong to steps that are accurate for its control. */
class AccurateResultTest {
  private static final double[] TARGET = {0.1, 0.9, 0.8, 0.2};

  /** Its first steps get the target wrong. On the true ones, 0, 1, 1, 0 is best, with J = 0.05. */
  private static Problem coarse() {
    return new Squares(2, 1, 0, 0, 1) {
      @Override
      public Optional<Objective> refined(double[] control) {
        return Optional.of(new Squares(2, TARGET));
      }
    }.problem();
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "MIQP"})
  void aProofIsRepeatedOnTheFinerSteps(Method method) {
    Result result = Slip.solver().method(method).solve(coarse());
    assertThat(result.control()).containsExactly(0, 1, 1, 0);
    assertThat(result.isOptimal()).isTrue();
    assertThat(result.lowerBound().orElseThrow()).isCloseTo(0.05, within(1e-12));
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "MIQP", "SLIP"})
  void aSolveThatIsStoppedStillGivesTheTrueValueAndNoOldBound(Method method) {
    AtomicBoolean found = new AtomicBoolean();
    Result result =
        Slip.solver()
            .method(method)
            .onImprovement(control -> found.set(found.get() || control[0] == 1))
            .cancelWhen(found::get)
            .solve(coarse());
    assertThat(result.objective()).isEqualTo(new Squares(2, TARGET).value(result.values()));
    assertThat(result.stopReason()).isEqualTo(StopReason.CANCELLED);
    assertThat(result.lowerBound()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "MIQP"})
  void aResultInDoubtIsNeverOptimal(Method method) {
    Problem problem =
        new Squares(2, TARGET) {
          @Override
          public List<String> warnings(double[] control) {
            return List.of("a remark", IN_DOUBT + "a check gives 3");
          }
        }.problem();
    Result result = Slip.solver().method(method).solve(problem);
    assertThat(result.doubt()).hasValue(Objective.IN_DOUBT + "a check gives 3");
    assertThat(result.isOptimal()).isFalse();
    assertThat(result.lowerBound()).isEmpty();
  }
}
