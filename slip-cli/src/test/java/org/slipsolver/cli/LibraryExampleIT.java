package org.slipsolver.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryExampleIT {
  private static final String MAIN = "org.example.ramp.Ramp";
  private static final String OTHER_JARS = "(ortools|slip-(?!api|core|backend-java)).*";
  private static Unpacked archive;
  private static Path source;
  private static String library;

  @TempDir Path folder;

  /** Of SLIP's jars, the example gets only those that its pom.xml brings. */
  @BeforeAll
  static void unpack(@TempDir Path parent) throws Exception {
    archive = Unpacked.into(parent);
    source = archive.resolve("examples/library/src/main/java/org/example/ramp/Ramp.java");
    library =
        archive.jars().stream()
            .filter(jar -> !jar.getFileName().toString().matches(OTHER_JARS))
            .map(Path::toString)
            .collect(joining(File.pathSeparator));
  }

  @Test
  void theReadmeShowsTheExample() throws Exception {
    String[] parts = Files.readString(archive.resolve("README.md")).split("```java\n", -1);
    assertThat(parts).as("the text before and after the README's one java block").hasSize(2);
    assertThat("package org.example.ramp;\n\n" + parts[1].substring(0, parts[1].indexOf("```")))
        .isEqualTo(Files.readString(source));
  }

  @Test
  void solvesOnTheClassPath() throws Exception {
    compile("-cp", library, "-d", folder.toString(), source.toString());
    findsTheOptimum("-Duser.language=de", "-cp", library + File.pathSeparator + folder, MAIN);
  }

  @Test
  void solvesOnTheModulePath() throws Exception {
    Path descriptor =
        Files.writeString(
            folder.resolve("module-info.java"),
            "module ramp { requires org.slipsolver.api; requires org.slipsolver.core; }");
    compile("-p", library, "-d", folder.toString(), descriptor.toString(), source.toString());
    findsTheOptimum(
        "--add-modules=ALL-MODULE-PATH",
        "-p",
        library + File.pathSeparator + folder,
        "--module=ramp/" + MAIN);
  }

  private static void compile(String... arguments) {
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
  }

  /** The ramp rounded to the levels has two jumps, and the midpoint rule's fit (1 − 50⁻²)/12. */
  private static void findsTheOptimum(String option, String kind, String path, String main)
      throws Exception {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Outcome outcome = archive.run(Map.of(), java, option, kind, path, main);
    assertThat(outcome.err()).isEmpty();
    assertThat(outcome.out().strip()).endsWith(", total variation 2.0");
    assertThat(Double.parseDouble(outcome.out().split("[ ,]", -1)[1]))
        .isCloseTo((1 - 1 / 2500.0) / 12 + 2e-3, within(1e-12));
  }
}
