package org.slipsolver.core.input;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Norm;
import org.slipsolver.api.Settings;
import org.slipsolver.api.Settings.Kind;

/** Reads the keys of a control space that problem files and subproblem files share. */
final class SpaceTable {
  private SpaceTable() {}

  /** Takes a name for each component, under which it may have rules of its own. */
  static ControlSpace read(
      TableSettings file, List<String> controlNames, ControlSpace.Builder space) {
    if (file.has("level_costs")) {
      space.levelCosts(file.numbers("level_costs"));
    }
    if (file.has("norm")) {
      space.norm(norm(file));
    }
    if (file.kind("boundary") == Kind.TABLE) {
      side(file.table("boundary"), "left", space::leftBoundary);
      side(file.table("boundary"), "right", space::rightBoundary);
    } else if (file.has("boundary")) {
      double[][] sides = file.vectors("boundary");
      if (sides.length != 2) {
        throw file.error("boundary", "must be [left, right], but has " + sides.length + " entries");
      }
      space.leftBoundary(sides[0]).rightBoundary(sides[1]);
    }
    if (file.has("rules")) {
      space.rules(RulesTable.of(file.table("rules"), controlNames));
    }
    return space.build();
  }

  private static Norm norm(TableSettings file) {
    String norm = String.valueOf(file.required("norm"));
    return switch (norm.toLowerCase(Locale.ROOT)) {
      case "1", "1.0" -> Norm.ONE;
      case "2", "2.0" -> Norm.TWO;
      case "inf", "infinity" -> Norm.INFINITY;
      default -> throw file.error("norm", "must be 1, 2 or \"inf\", but is '" + norm + "'");
    };
  }

  private static void side(Settings sides, String key, Consumer<double[]> setter) {
    if (sides.has(key)) {
      setter.accept(
          sides.kind(key) == Kind.LIST ? sides.numbers(key) : new double[] {sides.number(key)});
    }
  }
}
