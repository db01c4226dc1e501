package org.slipsolver.backend.ortools;

import java.io.IOException;
import java.nio.file.Path;
import org.slipsolver.api.model.NativeCache;

/** A solver in OR-Tools' native jar. */
enum Engine {
  HIGHS("HiGHS", "highs"),
  CBC("CBC", "cbcsolver"),
  WRAPPED_CBC("CBC", "jniortools"),
  CP_SAT("CP-SAT", "jniortools");

  final String title;
  private final String library;

  Engine(String title, String library) {
    this.title = title;
    this.library = library;
  }

  /** The engine's library, unpacked if need be. */
  Path library() throws IOException {
    return NativeCache.unpack(
        Engine.class.getClassLoader(), "ortools-" + NativeCache.platform(), library);
  }
}
