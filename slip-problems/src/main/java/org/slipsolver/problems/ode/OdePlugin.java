package org.slipsolver.problems.ode;

import org.slipsolver.api.Problem;
import org.slipsolver.api.Settings;
import org.slipsolver.problems.NamedPlugin;

/** The problem-file type {@code ode}. */
public final class OdePlugin extends NamedPlugin {
  public OdePlugin() {
    super("ode", "your own differential equations and costs, as formulas", true);
  }

  @Override
  public Problem create(Settings settings) {
    return new OdeFile(settings).read();
  }
}
