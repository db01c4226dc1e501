package org.slipsolver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RehearsalTest {
  /** The launcher ignores a failure, which would only show as a slow start. */
  @Test
  void eachSolveGivesAResult(@TempDir Path folder) throws IOException {
    assertThat(Rehearsal.rehearse(folder))
        .isNotEmpty()
        .allSatisfy(answer -> assertThat(answer).containsPattern("objective[\": ]+-?\\d"));
  }
}
