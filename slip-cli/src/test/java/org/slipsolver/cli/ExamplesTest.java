package org.slipsolver.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExamplesTest {
  @Test
  void theTutorialShowsTheHeaterAsItIs() throws IOException {
    assertThat(Path.of("../docs/tutorial.md"))
        .content(StandardCharsets.UTF_8)
        .contains(Files.readString(Path.of("../examples/heater.toml")));
  }

  @Test
  void theTutorialShowsTheHomeAsItIs() throws IOException {
    assertThat(Path.of("../docs/tutorial.md"))
        .content(StandardCharsets.UTF_8)
        .contains(Files.readString(Path.of("../examples/home/problem.toml")));
  }

  /** Each optimum is worked out by hand from the recipe. */
  @Test
  void eachRecipeIsProvenAtItsOptimum(@TempDir Path folder) throws IOException {
    double sun =
        IntStream.range(1, 12).mapToDouble(hour -> 4 * Math.sin(Math.PI * hour / 12) - 1).sum();
    double[] optima = {
      0.30 * (7 + 6 - 6) - 0.08 * (sun - 6 / 0.95 / 0.95),
      0.1 * 9 + 0.5,
      2 * (20 * 1 - 15 * 2) - 50 * 3 * 3,
      0.20 * (33 + 7) + 0.25 * 21 + 0.4 * 11,
      IntStream.rangeClosed(0, 18)
          .mapToDouble(
              cell -> 2 * meanPrice(cell / 2.0, 1, 6) + 0.3 * 2 * meanPrice(cell / 2.0 + 1, 2, 6))
          .min()
          .orElseThrow(),
      7 * 3 * meanPrice(4, 3, 12),
      10 - 50 * 6 - 30 * 24 / Math.PI * Math.sin(Math.PI / 4)
    };
    List<String> recipes =
        Pattern.compile("(?s)```toml(.*?)```")
            .matcher(Files.readString(Path.of("../docs/recipes.md")))
            .results()
            .map(found -> found.group(1))
            .toList();
    assertThat(recipes).hasSameSizeAs(optima);
    for (int i = 0; i < optima.length; i++) {
      Path file = Files.writeString(folder.resolve("recipe.toml"), recipes.get(i));
      JsonNode result = Outcome.of("solve", file, "--json").json();
      assertThat(result.get("status").asText()).as(recipes.get(i)).isEqualTo("optimal");
      assertThat(result.get("objective").asDouble())
          .as(recipes.get(i))
          .isCloseTo(optima[i], withinPercentage(0.002));
    }
  }

  /** Of 0.3 + 0.1·cos(πt/half). */
  private static double meanPrice(double from, double length, double half) {
    double rate = Math.PI / half;
    return 0.3 + 0.1 * (Math.sin(rate * (from + length)) - Math.sin(rate * from)) / rate / length;
  }
}
