package org.slipsolver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The archive, unpacked, with a cache of its own. */
record Unpacked(Path folder) {
  static final String VERSION = System.getProperty("slip.version");

  static Unpacked into(Path folder) throws IOException, InterruptedException {
    Unpacked unpacked = new Unpacked(Files.createDirectories(folder));
    Outcome tar = unpacked.run(Map.of(), "tar", "xzf", System.getProperty("slip.archive"));
    assertThat(tar.status()).as(tar.err()).isZero();
    return unpacked;
  }

  Path resolve(String path) {
    return folder.resolve("slip-" + VERSION).resolve(path);
  }

  Path cache() {
    return folder.resolve("the cache");
  }

  List<Path> jars() throws IOException {
    try (Stream<Path> jars = Files.list(resolve("lib"))) {
      return jars.sorted().toList();
    }
  }

  Outcome slip(Map<String, String> environment, Object... words)
      throws IOException, InterruptedException {
    return run(
        environment, Stream.concat(Stream.of(resolve("bin/slip")), Stream.of(words)).toArray());
  }

  Outcome run(Map<String, String> environment, Object... words)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile(folder, "out", null);
    Path err = Files.createTempFile(folder, "err", null);
    ProcessBuilder builder =
        new ProcessBuilder(Arrays.stream(words).map(String::valueOf).toList())
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().keySet().removeIf(name -> name.matches(".*JAVA_(TOOL_)?OPT(ION)?S"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("SLIP_CACHE", cache().toString());
    builder.environment().putAll(environment);
    Process process = builder.start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
      return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
    }
  }
}
