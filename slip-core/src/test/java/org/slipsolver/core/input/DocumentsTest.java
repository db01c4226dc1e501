package org.slipsolver.core.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void readsTomlInAnyEncoding(String encoding) throws IOException {
    Path file = Files.write(folder.resolve("p.toml"), "name = 'Größe'\r\n".getBytes(encoding));
    assertThat(Documents.toml(file)).isEqualTo(Map.of("name", "Größe"));
  }

  @Test
  void readsJsonWithACommentAndATrailingComma() throws IOException {
    Path file = Files.writeString(folder.resolve("s.json"), "// mine\n{\"cost\": [1, 2,],}");
    assertThat(Documents.json(file)).isEqualTo(Map.of("cost", List.of(1, 2)));
  }

  @Test
  void namesTheCauseOfWhatItRefuses() throws IOException {
    Path toml = Files.writeString(folder.resolve("p.toml"), "alpha\u00A0= 1");
    assertThatThrownBy(() -> Documents.toml(toml)).hasMessageContaining("no-break spaces");
    Path json = Files.writeString(folder.resolve("s.json"), "{\"levels\": [0, NaN]}");
    assertThatThrownBy(
            () -> SubproblemFile.read(json, OptionalDouble.empty(), OptionalDouble.empty()))
        .hasMessageContaining("levels: must be finite");
  }
}
