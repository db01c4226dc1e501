package org.slipsolver.problems.formula;

import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Settings;

/** Reading the keys of a problem file. */
public final class Keys {
  private Keys() {}

  /** Runs what knows nothing of the file, and names the file and a key in its error. */
  public static <T> T blaming(Settings settings, String key, Supplier<T> action) {
    try {
      return action.get();
    } catch (BadInputException e) {
      throw settings.error(key, String.valueOf(e.getMessage()));
    }
  }

  /** Gives a table and each of its keys to an action, if there is that table. */
  public static void forEach(Settings settings, String name, BiConsumer<Settings, String> action) {
    if (settings.has(name)) {
      Settings table = settings.table(name);
      table.keys().forEach(key -> action.accept(table, key));
    }
  }
}
