package org.slipsolver.core.input;

import java.util.List;
import java.util.OptionalDouble;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.DeclaredDevice;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Settings;

/** Reads the table {@code devices} of a problem file. */
final class DevicesTable {
  /**
   * The keys for settings that go together, each with what a file with devices does in its place.
   */
  private static final String[][] RIVALS = {
    {"controls", "each device is a control of its name"},
    {"levels", "give each device its own levels"},
    {"boundary", "give each device its own left and right"},
    {"rules", "write the rules in each device's own table"},
    {"level_costs", "make the cost a part of the fit"},
    {"norm", "the devices' total variations are always added"}
  };

  private DevicesTable() {}

  static List<DeclaredDevice> read(TableSettings file, String key) {
    for (String[] rival : RIVALS) {
      if (file.keys().contains(rival[0])) {
        throw file.error(rival[0], "does not go with [" + key + "]; " + rival[1]);
      }
    }
    TableSettings devices = file.table(key);
    if (devices.keys().isEmpty()) {
      throw file.error(key, "give a device, such as pump = { levels = [0, 1] }");
    }
    return devices.keys().stream().map(name -> device(name, devices.table(name))).toList();
  }

  private static DeclaredDevice device(String name, TableSettings table) {
    DeclaredDevice device =
        new DeclaredDevice(
            name,
            levels(table),
            side(table, "left"),
            side(table, "right"),
            cost(table, "start_cost"),
            cost(table, "stop_cost"),
            RulesTable.of(table));
    table.rejectUnknownKeys();
    return device;
  }

  private static Levels levels(Settings table) {
    double[] values = table.has("levels") ? table.numbers("levels") : new double[] {0, 1};
    try {
      return Levels.of(values);
    } catch (BadInputException e) {
      throw table.error("levels", String.valueOf(e.getMessage()).replaceFirst("^levels ", ""));
    }
  }

  private static OptionalDouble side(Settings table, String key) {
    return table.has(key) ? OptionalDouble.of(table.number(key)) : OptionalDouble.empty();
  }

  private static double cost(Settings table, String key) {
    double cost = table.number(key, 0);
    if (cost < 0) {
      throw table.error(key, "must be 0 or more, but is " + cost);
    }
    return cost;
  }
}
