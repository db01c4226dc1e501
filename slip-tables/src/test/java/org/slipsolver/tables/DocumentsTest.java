package org.slipsolver.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipsolver.api.BadInputException;
import org.slipsolver.tables.layout.NumberTable;
import org.slipsolver.tables.text.Documents;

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
  }

  @Test
  void readsGzipAndRefusesAZipArchive() throws IOException {
    Path file = folder.resolve("s.json.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write("{\"alpha\": 2}".getBytes(StandardCharsets.UTF_8));
    }
    assertThat(Documents.json(file)).isEqualTo(Map.of("alpha", 2));
    Path zip = folder.resolve("s.xlsx");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
      out.putNextEntry(new ZipEntry("sheet"));
    }
    assertThatThrownBy(() -> NumberTable.read(zip, OptionalInt.empty()))
        .hasMessageContaining("this is a zip archive; unpack it");
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 900, 100_000})
  void deepNestingIsRefused(int depth) throws IOException {
    String list = "[".repeat(depth) + "]".repeat(depth);
    Path file = folder.resolve("deep");
    for (String toml :
        List.of(
            "a = " + list,
            "a.".repeat(depth) + "a = 1",
            "[" + "a.".repeat(depth) + "a]",
            "a = " + "{a = ".repeat(depth) + "1" + "}".repeat(depth))) {
      Files.writeString(file, toml);
      assertThatThrownBy(() -> Documents.toml(file))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("nest");
    }
    Files.writeString(file, "{\"a\": " + list + "}");
    assertThatThrownBy(() -> Documents.json(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("nest");
  }
}
