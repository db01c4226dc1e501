package org.slipsolver.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.Guice;
import com.google.inject.util.Modules;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.slipsolver.api.Answer;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Miqp;
import org.slipsolver.api.MiqpSolver;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Rules;
import org.slipsolver.core.discovery.PluginPath;
import org.slipsolver.core.run.Algorithm;
import org.slipsolver.core.run.Run;
import org.slipsolver.core.search.DefaultMethod;
import org.slipsolver.core.search.Rounds;
import org.slipsolver.core.search.Search;
import org.slipsolver.core.search.Stage;

/** No claim of a backend, a fit or a stage becomes the result unchecked. */
class ProofsTest {
  // The optimum 0, 1, 1, 0 has J = ½·(0.01 + 0.01 + 0.04 + 0.04); the start has ½·(1.5 + 4).
  private static final double[] TARGET = {0.1, 0.9, 0.8, 0.2};
  private static final int[] OPTIMUM = {0, 1, 1, 0};
  private static final double LEAST = 0.05;

  private static Problem problem() {
    return new Squares(2, TARGET).problem();
  }

  private static Slip answering(Function<Miqp, Answer> answers) {
    return Slip.solver(
        Plugins.discover()
            .with(
                new MiqpSolver() {
                  @Override
                  public String id() {
                    return "mock";
                  }

                  @Override
                  public int priority() {
                    return 1000;
                  }

                  @Override
                  public boolean countsWork() {
                    return true;
                  }

                  @Override
                  public Answer solve(Miqp miqp, Limits limits, Consumer<Answer> progress) {
                    return answers.apply(miqp);
                  }
                }));
  }

  /** The default method, and then a further stage or only that. */
  private static Slip withStage(String name, boolean alone, Consumer<Search> action) {
    Stage stage =
        new Stage() {
          @Override
          public String name() {
            return name;
          }

          @Override
          public void run(Search search) {
            action.accept(search);
          }
        };
    Algorithm method =
        new Algorithm() {
          @Override
          public Method method() {
            return Method.AUTO;
          }

          @Override
          public StopReason solve(Run run) {
            if (!alone) {
              DefaultMethod.search(run);
            }
            new Rounds(run, Optional.empty()).run(stage);
            return StopReason.COMPLETED;
          }
        };
    return Slip.solver(
        Guice.createInjector(
                Modules.override(new Wiring(PluginPath.of(List.of())))
                    .with(
                        binder ->
                            binder.bind(Wiring.key(Algorithm.class, "AUTO")).toInstance(method)))
            .getInstance(Plugins.class));
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "MIQP"})
  void aClaimThatAControlContradictsIsAnErrorThatNamesTheBackend(Method method) {
    List<Answer> lies =
        List.of(
            Answer.optimal(new int[] {1, 1, 1, 1}, 2.75),
            Answer.optimal(new int[] {1, 1, 1, 1}, LEAST),
            Answer.optimal(OPTIMUM, 2),
            Answer.feasible(OPTIMUM, 100));
    for (Answer lie : lies) {
      Slip slip = answering(miqp -> lie).method(method).start(Start.of(new int[] {0, 1, 0, 0}));
      assertThatThrownBy(() -> slip.solve(problem()))
          .hasMessageContaining("the backend mock gave a wrong answer")
          .isInstanceOfSatisfying(
              SolveException.class,
              e -> {
                assertThat(e.best().orElseThrow().isOptimal()).isFalse();
                assertThat(e.best().orElseThrow().lowerBound()).isEmpty();
              });
    }
  }

  @Test
  void aBoundIsAlsoHeldAgainstControlsThatAreFoundLater() {
    assertThatThrownBy(() -> answering(miqp -> Answer.feasible(miqp.start(), 1)).solve(problem()))
        .hasMessageContainingAll("mock", "no J is below");
  }

  @Test
  void aCertificateTrustsNeitherABoundNorAControlOutsideItsBall() {
    assertThatThrownBy(
            () -> answering(miqp -> Answer.feasible(OPTIMUM, 5)).certify(problem(), OPTIMUM, 1))
        .hasMessageContainingAll("mock", "no J is below");
    assertThatThrownBy(
            () ->
                answering(miqp -> Answer.optimal(OPTIMUM, LEAST)).certify(problem(), new int[4], 1))
        .hasMessageContainingAll("mock", "outside the radius");
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "MIQP"})
  void aFitThatRejectsTheMinimumOfItsFormGetsABoundAndNoProof(Method method) {
    Squares choosy =
        new Squares(2, TARGET) {
          @Override
          public double value(double[] control) {
            return control[1] == 1 && control[2] == 1
                ? Double.POSITIVE_INFINITY
                : super.value(control);
          }
        };
    Result result = Slip.solver().method(method).solve(choosy.problem());
    assertThat(result.isOptimal()).isFalse();
    assertThat(result.lowerBound().orElseThrow())
        .isLessThanOrEqualTo(result.objective())
        .isGreaterThan(0.049);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("rejects"));
  }

  @Test
  void aProofEndsTheDefaultMethodAndIsCreditedToItsBackend() {
    AtomicBoolean ran = new AtomicBoolean();
    Result result =
        withStage("starts", false, search -> ran.set(true)).effort(1000).solve(problem());
    assertThat(result.isOptimal()).isTrue();
    assertThat(result.control()).isEqualTo(OPTIMUM);
    assertThat(result.objective()).isCloseTo(LEAST, within(1e-12));
    assertThat(result.gap()).hasValue(0);
    assertThat(List.of(result.backend(), result.stage())).containsOnly("bnb");
    assertThat(ran).isFalse();
  }

  @Test
  void aStageThatBreaksARuleIsNamed() {
    Problem plain = problem();
    Problem ruled =
        plain.toBuilder()
            .space(plain.space().toBuilder().rules(Rules.builder().maxSwitches(1).build()).build())
            .build();
    Slip slip =
        withStage(
            "starts",
            true,
            search ->
                search.run().offer(search.run().model(), search.run().model().evaluate(OPTIMUM)));
    assertThatThrownBy(() -> slip.solve(ruled))
        .hasMessageContainingAll("the stage starts", "max_switches");
  }
}
