package org.slipsolver.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.slipsolver.api.ProblemPlugin;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "Windows keeps loaded jars from being deleted")
class PluginJarTest {
  private static final Path ROOT = Path.of("..");

  @TempDir static Path build;
  private static Path example;
  @TempDir Path folder;

  /** Builds copies of the examples and of slip-api in one reactor, so that nothing is installed. */
  @BeforeAll
  static void buildTheExamples() throws IOException, InterruptedException {
    for (String part :
        List.of(
            "slip-api/pom.xml",
            "slip-api/src/main",
            "slip-api/src/test/java/org/slipsolver/contract",
            "examples/backend/pom.xml",
            "examples/backend/src",
            "examples/plugin/pom.xml",
            "examples/plugin/src")) {
      try (Stream<Path> files = Files.walk(ROOT.resolve(part))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          Path copy = build.resolve(ROOT.relativize(file));
          Files.createDirectories(copy.getParent());
          Files.copy(file, copy);
        }
      }
    }
    Files.writeString(
        build.resolve("pom.xml"),
        Files.readString(ROOT.resolve("pom.xml"))
            .replaceFirst(
                "(?s)<modules>.*?</modules>",
                "<modules><module>slip-api</module><module>examples/plugin</module>"
                    + "<module>examples/backend</module></modules>"));
    List<String> command = new ArrayList<>(List.of("mvn", "-B", "-q", "-Dquick", "package"));
    if (System.getProperty("localRepository") != null) {
      command.add("-Dmaven.repo.local=" + System.getProperty("localRepository"));
    }
    File log = build.resolve("log").toFile();
    Files.copy(
        ROOT.resolve(".mvn/jvm.config"),
        Files.createDirectory(build.resolve(".mvn")).resolve("jvm.config"));
    Process maven =
        new ProcessBuilder(command)
            .directory(build.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log)
            .start();
    try {
      assertThat(maven.waitFor(10, TimeUnit.MINUTES)).isTrue();
      assertThat(maven.exitValue()).as(Files.readString(log.toPath())).isZero();
    } finally {
      maven.destroyForcibly();
    }
    example = build.resolve("examples/plugin/target/tracking-plugin-1.0.jar");
  }

  /** Without TV, the best level of each cell is the one nearest the target. */
  @Test
  void theExampleIsListedAndSolved() throws IOException {
    assertThat(Outcome.of("problems").out()).doesNotContain("an example plugin");
    assertThat(Outcome.of("problems", "--plugins", example).out()).contains("an example plugin");
    JsonNode control =
        Outcome.of("solve", "tracking", "--json", "--alpha=0", "--cells=8", "--plugins", example)
            .json()
            .get("control");
    for (int cell = 0; cell < 8; cell++) {
      assertThat(control.get(cell).asDouble())
          .isEqualTo(Math.rint(3 * Math.sin(Math.PI * (cell + 0.5) / 8)));
    }
  }

  @Test
  void theExampleBackendPassesTheContractTestAndEndsWhereDpDoes() throws IOException {
    Path target = build.resolve("examples/backend/target");
    assertThat(
            target.resolve("surefire-reports/TEST-org.example.exhaustive.ExhaustiveSolverTest.xml"))
        .content()
        .containsPattern("<testcase name=\"matchesBruteForceOnGrids[^>]*/>");
    Path jar = target.resolve("exhaustive-backend-1.0.jar");
    List<Double> objectives = new ArrayList<>();
    for (String backend : List.of("dp", "exhaustive")) {
      Outcome outcome =
          Outcome.of(
              "solve",
              "convolution",
              "--json",
              "--cells=6",
              "--method=slip",
              "--backend",
              backend,
              "--plugins",
              jar);
      objectives.add(outcome.json().get("objective").asDouble());
    }
    assertThat(objectives.get(1)).isEqualTo(objectives.get(0));
  }

  @Test
  void theDocsShowTheExampleBackend() throws IOException {
    String shown = Files.readString(ROOT.resolve("docs/backends.md")).split("```java\n", -1)[1];
    assertThat(
            ROOT.resolve(
                "examples/backend/src/main/java/org/example/exhaustive/ExhaustiveSolver.java"))
        .content()
        .containsIgnoringWhitespaces(shown.substring(0, shown.indexOf("```")));
  }

  @Test
  void twoJarsWithOneIdAreBothNamed() throws IOException {
    Path twin = Files.copy(example, folder.resolve("twin.jar"));
    Outcome.of("solve", "tracking", "--plugins", example, "--plugins", twin)
        .failed(2, "'tracking' is left out", "tracking-plugin-1.0.jar", "twin.jar");
  }

  @Test
  void brokenJarsAreNamedAndTheOthersStillLoad() throws IOException {
    Files.writeString(folder.resolve("junk.jar"), "no zip");
    jarDeclaring("hollow.jar", "org.example.Absent");
    Files.copy(example, folder.resolve("sound.jar"));
    Outcome listed = Outcome.of("problems", "--plugins", folder);
    assertThat(listed.err()).contains("junk.jar is not a readable jar", "hollow.jar is broken");
    assertThat(listed.out()).contains("an example plugin");
  }

  @Test
  void aPluginWithoutAServicesFileIsNamedAndALibraryIsNot() throws IOException {
    Path forgetful = Files.copy(example, folder.resolve("forgetful.jar"));
    Path library = Files.copy(example, folder.resolve("library.jar"));
    String services = "META-INF/services/" + ProblemPlugin.class.getName();
    String plugin = "org/example/tracking/TrackingPlugin.class";
    Path classes = folder.resolve("classes");
    try (FileSystem first = FileSystems.newFileSystem(forgetful);
        FileSystem second = FileSystems.newFileSystem(library)) {
      Files.delete(first.getPath(services));
      Files.delete(second.getPath(services));
      Files.delete(second.getPath(plugin));
      Files.createDirectories(classes.resolve(plugin).getParent());
      Files.copy(first.getPath(plugin), classes.resolve(plugin));
    }
    for (Path path : List.of(folder, classes)) {
      assertThat(Outcome.of("problems", "--plugins", path).err())
          .contains(path.toString(), "name org.example.tracking.TrackingPlugin in " + services)
          .doesNotContain("library.jar");
    }
  }

  @Test
  void aCrashWhileMakingTheProblemNamesTheJar() throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("Crash.java"),
            """
        import org.slipsolver.api.*;
        public class Crash implements ProblemPlugin {
          public String id() { return "crash"; }
          public String description() { return ""; }
          public Problem create(Settings settings) { throw new NoClassDefFoundError("Library"); }
        }
        """);
    assertThat(
            java.util.spi.ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(
                    System.out,
                    System.err,
                    "-proc:none",
                    "-cp",
                    build.resolve("slip-api/target/classes").toString(),
                    source.toString()))
        .isZero();
    Path jar = jarDeclaring("my crash.jar", "Crash", folder.resolve("Crash.class"));
    Outcome.of("solve", "crash", "--plugins", jar).failed(1, "my crash.jar failed", "Library");
  }

  private Path jarDeclaring(String name, String plugin, Path... classes) throws IOException {
    Path jar = folder.resolve(name);
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      zip.putNextEntry(new ZipEntry("META-INF/services/" + ProblemPlugin.class.getName()));
      zip.write(plugin.getBytes(UTF_8));
      for (Path file : classes) {
        zip.putNextEntry(new ZipEntry(file.getFileName().toString()));
        Files.copy(file, zip);
      }
    }
    return jar;
  }
}
