package org.slipsolver.problems.external;

import java.util.List;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Settings;
import org.slipsolver.api.Unknown;
import org.slipsolver.problems.NamedPlugin;
import org.slipsolver.problems.time.Controls;
import org.slipsolver.problems.time.RealUnknowns;

/** The problem-file type {@code external}. */
public final class ExternalPlugin extends NamedPlugin {
  private static final int DEFAULT_CELLS = 128;
  private static final double DEFAULT_TIMEOUT = 300;

  public ExternalPlugin() {
    super("external", "your own simulator, started by --objective-command", true);
  }

  @Override
  public Problem create(Settings settings) {
    String command = command(settings);
    RealUnknowns reals = RealUnknowns.read(settings);
    IntervalMesh mesh = reals.mesh(settings, DEFAULT_CELLS);
    ControlSpace space = Controls.space(settings, mesh, reals);
    double timeout = settings.number("timeout", DEFAULT_TIMEOUT);
    if (timeout <= 0) {
      throw settings.error("timeout", "must be a positive number of seconds, but is " + timeout);
    }
    OutputLimits limits = OutputLimits.read(settings);
    Protocol protocol =
        new Protocol(
            space.levels().components(),
            names(reals.variables()),
            names(reals.continuous()),
            limits);
    Simulator simulator =
        new Simulator(
            new Child(command, timeout), protocol, reals, limits, settings.flag("relaxed", true));
    ExternalFit fit = new ExternalFit.Own(simulator, mesh, settings.flag("convex", false));
    Problem.Builder problem = Problem.builder(space, fit);
    problem.alpha(settings.has("levels") ? settings.number("alpha") : settings.number("alpha", 0));
    if (settings.has("controls")) {
      problem.controlNames(settings.texts("controls"));
    }
    return problem.build();
  }

  private static List<String> names(List<Unknown> unknowns) {
    return unknowns.stream().map(Unknown::name).toList();
  }

  private static String command(Settings settings) {
    for (String key : settings.keys()) {
      if (key.endsWith("command")) {
        throw settings.error(
            key, "a problem file never runs code; remove the key and use --objective-command");
      }
    }
    return settings
        .objectiveCommand()
        .orElseThrow(
            () ->
                settings.error(
                    "type",
                    "\"external\" needs your simulator, such as --objective-command 'python3"
                        + " model.py'"));
  }
}
