package org.slipsolver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "bin/slip needs a POSIX shell")
class SharedClassesIT {
  private static final Map<String, String> PLAIN = Map.of();

  /** Java 17 shares no classes of jars under a path with spaces, so this copy has none. */
  @Test
  void firstRunsTogetherShareClassesAndADeletedJarTakesOnlyItsBackend(@TempDir Path folder)
      throws Exception {
    Unpacked fresh = Unpacked.into(folder);
    FutureTask<Outcome> other = new FutureTask<>(() -> fresh.slip(PLAIN, "--version"));
    new Thread(other).start();
    List<String> before = fresh.slip(PLAIN, "backends", "--json").json().findValuesAsText("id");
    assertThat(other.get()).isEqualTo(new Outcome(0, "slip " + Unpacked.VERSION + "\n", ""));

    Files.delete(fresh.resolve("lib/slip-backend-scip-" + Unpacked.VERSION + ".jar"));
    Outcome after = fresh.slip(PLAIN, "backends", "--json");
    assertThat(after.err()).isEmpty();
    List<String> left = new ArrayList<>(before);
    assertThat(left.remove("scip")).isTrue();
    assertThat(after.json().findValuesAsText("id")).isEqualTo(left);
    for (JsonNode backend : after.json()) {
      if (backend.get("id").asText().startsWith("ortools")) {
        assertThat(backend.get("available").asBoolean()).as(backend.toString()).isTrue();
      }
    }
    assertThat(fresh.cache().resolve("shared-classes").toFile().list()).hasSize(1);
    assertThat(fresh.slip(Map.of("SLIP_JAVA_OPTS", "-Xlog:class+load"), "--version").out())
        .contains(Main.class.getName() + " source: shared objects file");
  }
}
