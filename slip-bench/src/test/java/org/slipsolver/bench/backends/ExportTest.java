package org.slipsolver.bench.backends;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.slipsolver.contract.Milps.INF;
import static org.slipsolver.contract.Milps.real;
import static org.slipsolver.contract.Milps.row;
import static org.slipsolver.contract.Milps.whole;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Subproblem;
import org.slipsolver.api.model.Milp;
import org.slipsolver.api.model.MilpFormat;
import org.slipsolver.bench.Tools;
import org.slipsolver.contract.BruteForce;
import org.slipsolver.contract.Instances;
import org.slipsolver.contract.Milps;
import org.slipsolver.contract.RuledInstances;
import org.slipsolver.core.Plugins;
import org.slipsolver.core.Slip;
import org.slipsolver.core.input.SubproblemFile;

class ExportTest {
  @TempDir Path folder;

  /**
   * Chains, grids and vector levels, with boundary values and level costs, rules, prices, and a
   * radius of 0.
   */
  private static List<Subproblem> subproblems() {
    List<Subproblem> all = new ArrayList<>();
    for (int seed = 0; seed < 12; seed++) {
      Instances random = new Instances(seed);
      Levels levels = random.scalarLevels();
      ControlSpace.Builder chain =
          ControlSpace.builder(random.chain(), levels).levelCosts(random.numbers(levels.count()));
      all.add(
          random.subproblem(
              (seed % 2 == 0 ? chain.leftBoundary(1) : chain.rightBoundary(0.5)).build()));
      all.add(random.subproblem(ControlSpace.of(random.grid(), levels)));
      all.add(random.subproblem(random.vectorSpace()));
    }
    RuledInstances ruled = new RuledInstances(3);
    for (int trial = 0; trial < 24; trial++) {
      all.add(ruled.subproblem(ruled.possible(), trial % 2 == 0));
    }
    all.add(all.get(0).withRadius(0));
    return all;
  }

  @Test
  void jsonReadsBackAsTheSameSubproblem() throws IOException {
    for (Subproblem given : subproblems()) {
      Path file = Files.writeString(folder.resolve("s.json"), Export.JSON.text(given));
      Subproblem read = SubproblemFile.read(file, OptionalDouble.empty(), OptionalDouble.empty());
      int[] control = new Instances(1).control(given.space());
      assertThat(read.value(control)).isCloseTo(given.value(control), within(1e-12));
      assertThat(read.space().keepsRules(control)).isEqualTo(given.space().keepsRules(control));
      assertThat(BruteForce.minimum(read)).isCloseTo(BruteForce.minimum(given), within(1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource({"LP,--lp", "MPS,--freemps"})
  void glpsolFindsTheMinimumThatBruteForceDoes(Export format, String flag)
      throws IOException, InterruptedException {
    for (Subproblem given : subproblems()) {
      String text = format.text(given);
      assertThat(lastNumber(text, "scale = ") * glpsol(text, flag))
          .isCloseTo(BruteForce.minimum(given), within(1e-7));
    }
  }

  @ParameterizedTest
  @CsvSource({"LP,--lp", "MPS,--freemps"})
  void glpsolReadsAGeneralModelWhateverItsNames(MilpFormat format, String flag)
      throws IOException, InterruptedException {
    String[] names = {
      "",
      "pump[3]",
      "pump 3",
      "Pump_3",
      "End",
      "st",
      "e1",
      "2nd",
      "inflow",
      "Wärme",
      "水",
      "constant",
      "objective",
      "a\nb: <= 1",
      "x".repeat(300),
      "free",
      "'MARKER'"
    };
    Random random = new Random(1);
    Supplier<String> name = () -> names[random.nextInt(names.length)];
    for (int trial = 0; trial < 30; trial++) {
      Milp given = Milps.random(random, trial % 2 == 0);
      Milp named =
          new Milp(
              given.columns().stream()
                  .map(
                      c ->
                          new Milp.Column(
                              name.get(), c.lower(), c.upper(), c.cost(), c.isInteger()))
                  .toList(),
              given.rows().stream()
                  .map(
                      r ->
                          new Milp.Row(
                              name.get(), r.columns(), r.coefficients(), r.lower(), r.upper()))
                  .toList(),
              given.offset());
      assertThat(glpsol(format.text(named, "two\nlines"), flag))
          .isCloseTo(Milps.minimum(given), within(1e-7));
    }
    assertThat(glpsol(format.text(new Milp(List.of(), List.of(), -2.5)), flag)).isEqualTo(-2.5);
    // Each column goes as far as its row allows, which is beyond any reader's default bounds.
    Milp unbounded =
        new Milp(
            List.of(
                real(-INF, INF, 1), real(-INF, -1, 1), whole(0.5, INF, -1), whole(-INF, INF, 1)),
            List.of(
                row(-3, INF, 1),
                row(-20, INF, 0, 1),
                row(-INF, 100.5, 0, 0, 1),
                row(-4000.5, 0, 0, 0, 0, 1),
                row(-INF, INF, 1)),
            0);
    assertThat(glpsol(format.text(unbounded), flag)).isEqualTo(-4123);
  }

  @ParameterizedTest
  @CsvSource({"LP,--lp,battery-pv,2.06035168", "MPS,--freemps,least-load,6.3708829"})
  void glpsolFindsThePlantsKnownOptimum(
      MilpFormat format, String flag, String plant, double optimum)
      throws IOException, InterruptedException {
    try (Problem problem = Plugins.discover().load("../examples/suite/linear/" + plant + ".toml")) {
      assertThat(glpsol(format.text(Slip.milp(problem)), flag))
          .isCloseTo(optimum, within(2e-5 * optimum));
    }
  }

  /** The least objective, or infinity. */
  private double glpsol(String model, String flag) throws IOException, InterruptedException {
    Path file = Files.writeString(folder.resolve("model"), model, StandardCharsets.US_ASCII);
    Path solution = folder.resolve("solution");
    Tools.run("glpsol", List.of(flag, file.toString(), "-w", solution.toString()));
    String text = Files.readString(solution);
    return text.contains("OPTIMAL") ? lastNumber(text, "s (mip|bas) ") : INF;
  }

  private static double lastNumber(String text, String mark) {
    String line =
        text.lines().filter(Pattern.compile(mark).asPredicate()).findFirst().orElseThrow();
    return Double.parseDouble(line.substring(line.lastIndexOf(' ')));
  }
}
