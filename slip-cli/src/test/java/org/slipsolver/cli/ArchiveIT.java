package org.slipsolver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.slipsolver.api.model.NativeCache;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "bin/slip needs a POSIX shell")
class ArchiveIT {
  private static final Map<String, String> PLAIN = Map.of();
  private static final Outcome VERSION = new Outcome(0, "slip " + Unpacked.VERSION + "\n", "");
  private static Unpacked archive;

  @TempDir Path folder;

  @BeforeAll
  static void unpack(@TempDir Path parent) throws Exception {
    archive = Unpacked.into(parent.resolve("my programs (new)"));
  }

  @Test
  void runsThroughAChainOfRelativeLinks() throws Exception {
    Path links = Files.createDirectories(archive.folder().resolve("some links/deeper"));
    Files.createSymbolicLink(links.resolve("tools"), links.relativize(archive.resolve("bin")));
    Files.createSymbolicLink(links.resolve("first"), Path.of("tools/slip"));
    Files.createSymbolicLink(links.resolveSibling("second"), Path.of("deeper/first"));
    assertThat(archive.run(PLAIN, "some links/second", "--version")).isEqualTo(VERSION);
  }

  @Test
  void runsWithoutAWritableCacheAndWithAnotherCollector() throws Exception {
    Path file = Files.createFile(folder.resolve("no folder"));
    Map<String, String> environment =
        Map.of("SLIP_CACHE", file.toString(), "SLIP_JAVA_OPTS", "-XX:+UseParallelGC -Xmx64m");
    assertThat(archive.slip(environment, "--version")).isEqualTo(VERSION);
  }

  @Test
  void aMissingOrOldJavaIsNamed() throws Exception {
    Map<String, String> environment = Map.of("JAVA_HOME", folder.toString());
    archive.slip(environment, "--version").failed(1, "cannot find " + folder, "Java 17 or later");
    Path java = Files.createDirectory(folder.resolve("bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\n[ $# = 1 ] && echo 'openjdk version \"11.0.2\"' >&2\n");
    assertThat(java.toFile().setExecutable(true)).isTrue();
    archive.slip(environment, "--version").failed(1, "11.0.2", "Java 17 or later");
  }

  @Test
  void aGermanLocaleChangesNoNumber() throws Exception {
    Map<String, String> german =
        Map.of("LC_ALL", "de_DE.UTF-8", "SLIP_JAVA_OPTS", "-Duser.language=de -Duser.country=DE");
    String solve = "solve convolution --cells 32 --method slip --out ";
    Outcome outcome = archive.slip(german, (Object[]) (solve + "de").split(" "));
    assertThat(outcome.out()).as(outcome.err()).containsPattern("objective +9\\.97\\d+e-03");
    assertThat(archive.slip(PLAIN, (Object[]) (solve + "en").split(" ")).status()).isZero();
    assertThat(archive.folder().resolve("de/control.csv"))
        .hasSameBinaryContentAs(archive.folder().resolve("en/control.csv"));
  }

  /** The shell spells the name, so that this JVM's own locale does not matter. */
  @Test
  void anAsciiLocaleStillOpensOtherFileNames() throws Exception {
    String script =
        """
        name=$(printf 'W\\303\\244rme') && cp -R "$1" "$name" &&
        "$0" solve "$name/problem.toml" --method slip --time-limit 0; rm -r "$name"
        """;
    Outcome outcome =
        archive.run(
            Map.of("LC_ALL", "C"),
            "sh",
            "-c",
            script,
            archive.resolve("bin/slip"),
            archive.resolve("examples/heat-pump"));
    assertThat(outcome.out()).as(outcome.err()).contains("Wärme/problem.toml");
  }

  @Test
  void runsItsOwnSuiteWithNoFolderGiven(@TempDir Path out) throws Exception {
    Outcome outcome =
        archive.slip(PLAIN, "bench", "suite", "--only=pool-pump", "--out=" + out, "--json");
    assertThat(outcome.json().at("/runs/0/verdict").asText()).isEqualTo("reached");
  }

  @Test
  void loadsThePluginsFolder() throws Exception {
    Path jar = Files.writeString(archive.resolve("plugins/broken.jar"), "no jar");
    try {
      assertThat(archive.slip(PLAIN, "problems").err()).contains("broken.jar");
    } finally {
      Files.delete(jar);
    }
  }

  @Test
  void bashCompletesSubcommandsOptionsAndValues() throws Exception {
    String script =
        """
        source <("$0" completion)
        for COMP_LINE in 'slip ev' 'slip solve --meth' 'slip solve --method mi'; do
          read -ra COMP_WORDS <<<"$COMP_LINE"
          COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
          _complete_slip
          echo "${COMPREPLY[@]}"
        done
        """;
    assertThat(archive.run(PLAIN, "bash", "-c", script, archive.resolve("bin/slip")).out())
        .isEqualTo("evaluate\n--method\nmiqp\n");
  }

  @Test
  void holdsTheManualAndAWindowsScript() {
    assertThat(archive.resolve("docs/install.md")).isRegularFile();
    assertThat(archive.resolve("examples/library/target")).doesNotExist();
    assertThat(archive.resolve("bin/slip.cmd"))
        .content()
        .contains("\r\n")
        .doesNotContainPattern("[^\r]\n");
  }

  @Test
  void holdsOnlyThisPlatformsNativeLibraries() throws IOException {
    List<String> entries = new ArrayList<>();
    for (Path jar : archive.jars()) {
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        zip.stream().map(ZipEntry::getName).forEach(entries::add);
      }
    }
    assertThat(entries)
        .filteredOn(name -> name.matches(".*\\.(so(\\.[\\d.]+)?|dll|dylib|jnilib|a)"))
        .anyMatch(name -> name.contains("jnidispatch"))
        .allMatch(name -> name.contains(NativeCache.platform()));
  }

  @Test
  void theListOfLicencesNamesExactlyTheJarsOfOthers() throws IOException {
    List<String> listed =
        Files.readAllLines(archive.resolve("THIRD-PARTY.md")).stream()
            .filter(line -> line.startsWith("| `"))
            .flatMap(line -> Stream.of(line.split("\\|", -1)[1].split(",")))
            .map(name -> name.strip().replace("`", ""))
            .toList();
    assertThat(archive.jars())
        .map(jar -> jar.getFileName().toString().replace(NativeCache.platform(), "PLATFORM"))
        .map(name -> name.replaceFirst("-\\d.*", ""))
        .filteredOn(name -> !name.startsWith("slip-"))
        .containsExactlyInAnyOrderElementsOf(listed);
  }

  @Test
  void eachModuleIsNamedAfterItsJar() throws IOException {
    assertThat(archive.jars())
        .filteredOn(jar -> jar.getFileName().toString().startsWith("slip-"))
        .isNotEmpty()
        .allSatisfy(
            jar -> {
              String name = jar.getFileName().toString().replaceAll("^slip|-\\d.*", "");
              assertThat(ModuleFinder.of(jar).find("org.slipsolver" + name.replace('-', '.')))
                  .isPresent();
            });
  }
}
