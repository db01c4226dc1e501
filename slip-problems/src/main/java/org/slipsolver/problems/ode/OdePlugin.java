package org.slipsolver.problems.ode;

import org.slipsolver.api.Problem;
import org.slipsolver.api.ProblemPlugin;
import org.slipsolver.api.Settings;

/** The problem-file type {@code ode}. */
public final class OdePlugin implements ProblemPlugin {
  @Override
  public String id() {
    return "ode";
  }

  @Override
  public String description() {
    return "your own differential equations and costs, as formulas";
  }

  @Override
  public boolean needsFile() {
    return true;
  }

  @Override
  public Problem create(Settings settings) {
    return new OdeFile(settings).read();
  }
}
