package org.slipsolver.problems.time;

import java.util.List;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.DeclaredDevice;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Settings;

/** What switches in a problem file: {@code levels}, {@code [devices]}, or nothing at all. */
public final class Controls {
  private Controls() {}

  /** Without levels and devices, the space has one level, which has no components. */
  public static ControlSpace space(Settings settings, IntervalMesh mesh, RealUnknowns reals) {
    if (settings.has("devices")) {
      return ControlSpace.ofDevices(mesh, settings.devices("devices"));
    }
    if (settings.has("levels") || settings.has("controls")) {
      return ControlSpace.of(mesh, settings.levels("levels"));
    }
    if (reals.count() == 0) {
      settings.levels("levels"); // Throws, and points to a misspelling if there is one.
    }
    if (reals.freeSwitchingTimes()) {
      throw settings.error(
          "switching_times", "nothing switches; give levels or [devices], or remove the key");
    }
    return ControlSpace.ofDevices(mesh, List.of());
  }

  /** A name for each component: those of the devices, or else the key {@code controls}. */
  public static List<String> names(Settings settings, ControlSpace space) {
    int components = space.levels().components();
    if (space.hasDevices() || components == 0) {
      return space.declaredDevices().stream().map(DeclaredDevice::name).toList();
    }
    List<String> names = settings.texts("controls");
    if (names.size() != components) {
      throw settings.error(
          "controls",
          "there are " + names.size() + " names, but each level has " + components + " value(s)");
    }
    return names;
  }
}
