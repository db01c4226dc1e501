package org.slipsolver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ExamplesTest {
  @Test
  void theTutorialShowsTheHeaterAsItIs() throws IOException {
    assertThat(Path.of("../docs/tutorial.md"))
        .content(StandardCharsets.UTF_8)
        .contains(Files.readString(Path.of("../examples/heater.toml")));
  }
}
