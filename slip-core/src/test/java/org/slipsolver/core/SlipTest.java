package org.slipsolver.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipsolver.api.Answer;
import org.slipsolver.api.Backend;
import org.slipsolver.api.IntegerSubproblemSolver;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Subproblem;

class SlipTest {
  private static final double[] TARGET = {0.1, 0.9, 1.2, 2.1, 1.9, 0.8, -0.1, 0.2};
  private static final int[] NEAREST = {0, 1, 1, 2, 2, 1, 0, 0};

  private final Slip slip = Slip.solver().method(Method.SLIP);

  private static class Tracking implements Objective {
    int values;
    int gradients;

    @Override
    public double value(double[] control) {
      values++;
      return IntStream.range(0, 8).mapToDouble(i -> Math.pow(control[i] - TARGET[i], 2) / 2).sum();
    }

    @Override
    public double[] gradient(double[] control) {
      gradients++;
      return IntStream.range(0, 8).mapToDouble(i -> control[i] - TARGET[i]).toArray();
    }
  }

  private static Problem problem(Objective objective) {
    return Problem.builder(IntervalMesh.uniform(0, 8, 8), Levels.of(0, 1, 2), objective)
        .alpha(1e-3)
        .build();
  }

  private Slip answering(Function<Subproblem, Answer> answers) {
    return Slip.solver(
            Plugins.discover()
                .with(
                    new IntegerSubproblemSolver() {
                      @Override
                      public String id() {
                        return "mock";
                      }

                      @Override
                      public Answer solve(Subproblem subproblem, Limits limits) {
                        return answers.apply(subproblem);
                      }
                    }))
        .backend("mock")
        .method(Method.SLIP);
  }

  @ParameterizedTest
  @EnumSource(RadiusRule.class)
  void tracksATargetWithOneGradientPerAcceptedStep(RadiusRule rule) {
    Tracking objective = new Tracking();
    List<Iteration> heard = new ArrayList<>();
    Result result = slip.radiusRule(rule).onIteration(heard::add).solve(problem(objective));
    assertThat(result.control()).isEqualTo(NEAREST);
    assertThat(result.isOptimal()).isFalse();
    assertThat(heard).isEqualTo(result.history());
    assertThat(objective.gradients).isEqualTo(heard.stream().filter(Iteration::accepted).count());
  }

  @Test
  void sequencesMeshesForAnObjectiveWithoutACoarseVersion() {
    Result result = slip.coarsest(2).radius(4).solve(problem(new Tracking()));
    assertThat(result.history().stream().skip(1).map(Iteration::cells).distinct())
        .containsExactly(2, 4, 8);
    assertThat(result.control()).isEqualTo(NEAREST);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFailingObjectiveKeepsTheBestControl(boolean throwing) {
    Objective objective =
        new Tracking() {
          @Override
          public double value(double[] control) {
            if (values == 2 && throwing) {
              throw new ArithmeticException("diverged");
            }
            return values == 2 ? Double.NaN : super.value(control);
          }
        };
    assertThatThrownBy(() -> slip.solve(problem(objective)))
        .hasMessageContaining(throwing ? "diverged" : "NaN")
        .isInstanceOfSatisfying(
            SolveException.class,
            e ->
                assertThat(e.best().orElseThrow().control())
                    .containsExactly(0, 0, 0, 1, 0, 0, 0, 0));
  }

  @Test
  void refusesAStepBeyondTheRadius() {
    assertThatThrownBy(
            () -> answering(s -> Answer.optimal(NEAREST, -99)).solve(problem(new Tracking())))
        .hasMessageContainingAll("mock", "exceeds the radius");
  }

  @Test
  void claimsNoStationarityFromAnUnprovenStep() {
    assertThat(
            answering(s -> Answer.feasible(s.current(), -1))
                .solve(problem(new Tracking()))
                .stopReason())
        .isEqualTo(StopReason.NO_STEP_FOUND);
  }

  @Test
  void keepsTheStepOfABackendThatALimitCutShort() {
    AtomicBoolean cancelled = new AtomicBoolean();
    int[] step = {0, 0, 0, 1, 0, 0, 0, 0};
    Result result =
        answering(
                s -> {
                  cancelled.set(true);
                  return Answer.feasible(step, -99);
                })
            .cancelWhen(cancelled::get)
            .solve(problem(new Tracking()));
    assertThat(result.stopReason()).isEqualTo(StopReason.CANCELLED);
    assertThat(result.control()).isEqualTo(step);
  }

  @Test
  void limitsEndTheSolveWithTheStart() {
    assertThat(slip.timeLimit(0).solve(problem(new Tracking())).stopReason())
        .isEqualTo(StopReason.TIME_LIMIT);
    Result cancelled =
        slip.cancelWhen(() -> true).start(Start.of(NEAREST)).solve(problem(new Tracking()));
    assertThat(cancelled.stopReason()).isEqualTo(StopReason.CANCELLED);
    assertThat(cancelled.control()).isEqualTo(NEAREST);
  }

  @Test
  void theGradientCheckTellsAWrongGradientFromARightOne() {
    assertThat(GradientCheck.of(problem(new Tracking()), 0).relativeError()).isLessThan(1e-6);
    Objective wrong =
        new Tracking() {
          @Override
          public double[] gradient(double[] control) {
            return Arrays.stream(super.gradient(control)).map(c -> 1.01 * c).toArray();
          }
        };
    assertThat(GradientCheck.of(problem(wrong), 0).relativeError()).isGreaterThan(1e-3);
  }

  @Test
  void aBrokenPluginIsNamedAndTheOthersStay(@TempDir Path folder) throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve("META-INF/services"))
            .resolve(IntegerSubproblemSolver.class.getName()),
        "no.such.Solver\n");
    Plugins plugins = Plugins.discover(List.of(folder));
    assertThat(plugins.faults())
        .singleElement()
        .asString()
        .contains("no.such.Solver", folder.getFileName().toString());
    assertThat(plugins.backends()).extracting(Backend::id).contains("dp");
  }
}
