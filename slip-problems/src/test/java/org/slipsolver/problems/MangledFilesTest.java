package org.slipsolver.problems;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Subproblem;
import org.slipsolver.core.Plugins;
import org.slipsolver.core.input.ControlFile;
import org.slipsolver.core.input.ProblemSource;
import org.slipsolver.core.input.SubproblemFile;

/** Every mangled file gives a result, or an error of ours that names a file. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MangledFilesTest {
  private static final int TRIALS = 150;
  private static final Plugins PLUGINS = Plugins.discover();
  private static final Map<String, String> SAMPLES =
      Map.of(
          "ode.toml",
          """
          type = "ode"
          nodes = { file = "nodes.csv" }
          controls = ["u"]
          levels = [0, 1]
          alpha = 0.1
          substeps = 2
          boundary = { left = 1 }
          running_cost = "price*u + max(x, 0.5)^2"
          [inputs]
          price = { file = "series.csv", column = "price", interpolation = "hold" }
          [states]
          x = { initial = 1, rate = "2*u - sin(x)/3" }
          """,
          "convolution.toml",
          """
          type = "convolution"
          interval = [0, 2]
          cells = 4
          levels = [-1, 0, 1]
          alpha = 1e-4
          kernel = "5*exp(-5*t)"
          target = 0.5
          """,
          "sparse.toml",
          """
          type = "least-squares"
          levels = [[0, 1], [1, 0]]
          level_costs = [0, 0.5]
          interval = [0, 2]
          norm = 2
          radius = 1.5
          alpha = 0
          matrix = { file = "sparse.mtx" }
          target = [1, 1]
          """,
          "dense.toml",
          "type='least-squares'\nlevels=[0,1]\nalpha=0\nmatrix.file='dense.csv'\ntarget.file='array.mtx'",
          "sparse.mtx",
          "%%MatrixMarket matrix coordinate real symmetric\n% A\n2 2 2\n1 1 2\n2 1 3.0e+00\n",
          "array.mtx",
          "%%MatrixMarket matrix array real general\n2 1\n0.5\n-4\n",
          "dense.csv",
          "1 2.5 3\n4 5 6e-1\n",
          "nodes.csv",
          "t\n0\n0.5\n2\n",
          "series.csv",
          "Prices\nt;price;note\n0;1,5;\"a;b\"\n1;-2;c\n2;3e1;d\n");

  @TempDir Path folder;

  @BeforeEach
  void writeSamples() throws IOException {
    for (Map.Entry<String, String> sample : SAMPLES.entrySet()) {
      Files.writeString(folder.resolve(sample.getKey()), sample.getValue());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ode.toml, ode.toml", "convolution.toml, convolution.toml", "sparse.toml, sparse.toml",
    "nodes.csv, ode.toml", "series.csv, ode.toml", "dense.csv, dense.toml",
    "sparse.mtx, sparse.toml", "array.mtx, dense.toml"
  })
  void problemFilesAndTheirData(String name, String problem) throws IOException {
    mangle(name, SAMPLES.get(name), unused -> assertThat(load(problem).alpha()).isNotNegative());
  }

  @Test
  void controls() throws IOException {
    Problem problem = load("convolution.toml");
    mangle(
        "control.csv",
        ControlFile.format(problem, new int[] {0, 2, 1, 1}),
        file -> assertThat(ControlFile.read(file, problem)).hasSize(4));
  }

  @Test
  void subproblems() throws IOException {
    mangle(
        "subproblem.json",
        """
        {"levels": [0, 1, 3], "alpha": 0.1, "radius": 2, "cost": [-1, 2, -0.5], "current": [0, 1, 3],
         "measure": [1, 0.5, 2], "facets": [[0, 1, 1], [1, 2, 2]], "boundary": [0, 1], "norm": 1}
        """,
        file -> {
          Subproblem read =
              SubproblemFile.read(file, OptionalDouble.empty(), OptionalDouble.empty());
          assertThat(read.isFeasible(read.current())).isTrue();
        });
  }

  private Problem load(String name) {
    return ProblemSource.of(folder.resolve(name).toString()).load(PLUGINS.problems());
  }

  private void mangle(String name, String sample, Consumer<Path> reader) throws IOException {
    Path file = Files.writeString(folder.resolve(name), sample);
    reader.accept(file);
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      String text = Mangling.of(sample, random);
      Files.write(file, text.getBytes(StandardCharsets.UTF_8));
      try {
        reader.accept(file);
      } catch (RuntimeException e) {
        assertThat(e)
            .as(text)
            .isInstanceOf(BadInputException.class)
            .hasMessageStartingWith(folder.toString());
        refused++;
      }
    }
    assertThat(refused).isBetween(1, TRIALS - 1);
  }
}
