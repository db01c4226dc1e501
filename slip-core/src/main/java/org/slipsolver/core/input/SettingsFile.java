package org.slipsolver.core.input;

import java.nio.file.Path;
import java.util.function.Function;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.text.Documents;

/** Reads a TOML file by the rules of problem files. */
public final class SettingsFile {
  private SettingsFile() {}

  /**
   * Gives the file's keys to a reader.
   *
   * @throws BadInputException if the file is damaged, or has a key that the reader did not ask for
   */
  public static <T> T read(Path file, Function<Settings, T> reader) {
    return TableSettings.read(file, Documents.toml(file), reader);
  }
}
