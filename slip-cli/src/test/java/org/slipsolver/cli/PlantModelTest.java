package org.slipsolver.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Reals;
import org.slipsolver.api.model.Milp;
import org.slipsolver.api.model.MilpAnswer;
import org.slipsolver.api.model.MilpSearch;
import org.slipsolver.core.Evaluation;
import org.slipsolver.core.Method;
import org.slipsolver.core.Plugins;
import org.slipsolver.core.Result;
import org.slipsolver.core.Slip;

/** The linear model of a plant, against its simulation and against enumeration. */
class PlantModelTest {
  private static final Plugins PLUGINS = Plugins.discover();
  private static final Slip SLIP = Slip.solver(PLUGINS);
  private static final int SITES = Integer.getInteger("sites", 40);

  @TempDir Path folder;

  @Test
  void provesTheOptimumThatEnumerationFindsOrThatThereIsNone() throws IOException {
    int impossible = 0;
    int proven = 0;
    for (int seed = 0; seed < SITES; seed++) {
      String text = RandomSite.text(seed, false);
      Problem problem = load(text);
      double best = enumerate(problem);
      Slip solver = seed % 4 == 0 ? SLIP.method(Method.MIQP).backend("scip") : SLIP;
      Result result = solver.solve(problem);
      if (Double.isInfinite(best)) {
        impossible++;
        assertThat(result.isViolated()).as(text).isTrue();
        assertThat(result.warnings())
            .as(text)
            .anyMatch(warning -> warning.matches("th.* (clash|cannot be kept).*"));
      } else {
        assertThat(result.objective())
            .as(text)
            .isCloseTo(best, within(1e-7 + 1e-6 * Math.abs(best)));
        assertThat(result.isOptimal() || isInDoubt(result)).as(text).isTrue();
        proven += result.isOptimal() ? 1 : 0;
      }
    }
    assertThat(impossible).isBetween(1, SITES / 2);
    assertThat(proven).isGreaterThan(SITES / 4);
  }

  /** These files ask for steps so long that the final check may fail. */
  private static boolean isInDoubt(Result result) {
    return result.doubt().isPresent();
  }

  @Test
  void withAllUnknownsFixedTheModelGivesWhatTheSimulationDoes() throws IOException {
    Random random = new Random(1);
    int allowed = 0;
    for (int seed = 0; seed < SITES; seed++) {
      String text = RandomSite.text(seed, true).replace("tolerance = 0.05", "");
      Problem problem = load(text);
      Milp model = Slip.milp(problem);
      for (int trial = 0; trial < 5; trial++) {
        int[] control = new int[RandomSite.CELLS];
        for (int cell = 0; cell < control.length; cell++) {
          boolean holds = cell > 0 && random.nextBoolean();
          control[cell] =
              holds ? control[cell - 1] : random.nextInt(problem.space().levels().count());
        }
        Reals reals =
            Reals.none()
                .withVariable("z", 3 * random.nextDouble())
                .withContinuous("q", random.doubles(control.length, -1, 2).toArray());
        Evaluation truth = SLIP.evaluate(problem, control, reals);
        MilpAnswer answer =
            PLUGINS
                .milpSolvers()
                .get(0)
                .solve(
                    fixed(model, problem, control, reals),
                    MilpSearch.whole(),
                    Limits.none(),
                    any -> {});
        if (truth.isViolated() || !truth.brokenRules().isEmpty()) {
          assertThat(answer.bound()).as(text).isEqualTo(Double.POSITIVE_INFINITY);
        } else {
          allowed++;
          assertThat(answer.bound()).as(text).isCloseTo(truth.objective(), within(1e-6));
        }
      }
    }
    assertThat(allowed).isGreaterThan(SITES / 2);
  }

  @Test
  void noRandomControlBeatsAProvenOneWithReals() throws IOException {
    Random random = new Random(2);
    for (int seed = 0; seed < SITES / 2; seed++) {
      String text = RandomSite.text(seed, true).replace("tolerance = 0.05", "");
      Problem problem = load(text);
      Result result = SLIP.solve(problem);
      assertThat(result.isOptimal() || isInDoubt(result) || result.isViolated()).as(text).isTrue();
      for (int trial = 0; trial < 20; trial++) {
        int[] control = result.control();
        control[random.nextInt(control.length)] = random.nextInt(problem.space().levels().count());
        double[] q = result.reals().continuous().get("q");
        q[random.nextInt(q.length)] = random.nextDouble(-1, 2);
        Evaluation other = SLIP.evaluate(problem, control, result.reals().withContinuous("q", q));
        if (!other.isViolated() && other.brokenRules().isEmpty()) {
          assertThat(result.isViolated()).as(text).isFalse();
          assertThat(other.objective()).as(text).isGreaterThan(result.objective() - 1e-5);
        }
      }
    }
  }

  /** Fixes the columns by the names that a user of the export sees. */
  private static Milp fixed(Milp model, Problem problem, int[] control, Reals reals) {
    Map<String, Double> values = new HashMap<>(reals.variables());
    for (int cell = 0; cell < control.length; cell++) {
      values.put("q[" + cell + "]", reals.continuous().get("q")[cell]);
      for (int k = 0; k < 2; k++) {
        String name = problem.controlNames().get(k);
        double level = problem.space().levels().value(control[cell], k);
        values.put(name + "[" + cell + "]", level);
        for (int other = 1; other <= 2; other++) {
          values.put(name + "=" + other + "[" + cell + "]", level == other ? 1.0 : 0);
        }
      }
    }
    List<Milp.Column> columns = new ArrayList<>();
    for (Milp.Column column : model.columns()) {
      Double value = values.get(column.name());
      columns.add(
          value == null
              ? column
              : new Milp.Column(column.name(), value, value, column.cost(), false));
    }
    return new Milp(columns, model.rows(), model.offset());
  }

  private static double enumerate(Problem problem) {
    ControlSpace space = problem.space();
    int count = space.levels().count();
    double tolerance = problem.objective().constraints().map(all -> all.tolerance()).orElse(0.0);
    double best = Double.POSITIVE_INFINITY;
    for (int code = 0; code < Math.pow(count, RandomSite.CELLS); code++) {
      int[] control = new int[RandomSite.CELLS];
      for (int cell = 0, rest = code; cell < control.length; cell++, rest /= count) {
        control[cell] = rest % count;
      }
      double[] values = space.levels().values(control);
      double fit = problem.objective().value(values);
      boolean keeps =
          problem.objective().constraints().stream()
              .flatMapToDouble(all -> Arrays.stream(all.values(values)))
              .allMatch(excess -> excess <= tolerance);
      if (keeps && space.keepsRules(control)) {
        best =
            Math.min(
                best,
                fit
                    + problem.alpha() * space.totalVariation(control)
                    + space.switchingCost(control));
      }
    }
    return best;
  }

  private Problem load(String text) throws IOException {
    return PLUGINS.load(Files.writeString(folder.resolve("site.toml"), text).toString());
  }
}
