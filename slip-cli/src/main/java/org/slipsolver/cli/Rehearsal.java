package org.slipsolver.cli;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.slipsolver.report.format.Json;

/** Small runs of the usual commands, from which the launcher learns which classes to share. */
final class Rehearsal {
  private static final String PROBLEM =
      """
      type = "convolution"
      interval = [0, 1]
      cells = 8
      levels = [0, 1]
      alpha = 1e-3
      kernel = "exp(-t)"
      target = "sin(t) / 2"
      """;

  private static final String PLANT =
      """
      type = "ode"
      interval = [0, 1]
      cells = 8
      controls = ["u"]
      levels = [0, 1]
      alpha = 1e-3
      running_cost = "(x - sin(t))^2"
      constraints = ["x <= 0.3"]
      states.x = { initial = 0, rate = "u - x^2" }
      rules.min_dwell = 0.2
      """;

  private static final String HOME =
      """
      type = "ode"
      interval = [0, 2]
      cells = 4
      running_cost = "price*(pump + heater + battery)"
      constraints = ["tank >= 0", "pump + heater <= 1", "battery <= 0.7*pump"]
      terminal_constraints = ["charge >= 1.2", "tank >= 0.2"]
      clock = { start = 2031-01-15T00:00:00, unit = "h", zone = "Europe/Berlin" }
      inputs.price = { file = "prices.csv", column = "price", interpolation = "hold" }
      devices.pump = { left = 0, start_cost = 0.1, min_dwell = 1 }
      devices.heater = { min_total = [0, 0.5] }
      continuous.battery = { min = -1, max = 1 }
      states.tank = { initial = 1, rate = "pump + 1.3*heater - 0.9 - 0.01*tank" }
      states.charge = { initial = 1, rate = "battery" }
      """;

  private static final String HEATER =
      """
      type = "ode"
      interval = [0, 2]
      cells = 8
      controls = ["u"]
      levels = [0, 1]
      alpha = 0.05
      running_cost = "price*u"
      constraints = ["x >= 0.5"]
      terminal_constraints = ["x >= 1"]
      inputs.price = "2 + sin(t)"
      states.x = { initial = 1, rate = "2*u - x" }
      rules.min_dwell = 0.5
      """;

  private static final String PRICES = "time,price\n2031-01-15 00:00,0.3\n2031-01-15 01:00,0.2\n";

  private Rehearsal() {}

  /** A solve that fails, as when a jar was taken away, only leaves fewer classes to share. */
  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("slip-");
    try {
      rehearse(folder);
    } finally {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
    Main.main("solve convolution --cells 64 --method slip".split(" ", -1));
  }

  /** Solves as the command and as {@code slip serve} do, and returns what they print. */
  static List<String> rehearse(Path folder) throws IOException {
    Files.writeString(folder.resolve("prices.csv"), PRICES);
    Path fit = Files.writeString(folder.resolve("fit.toml"), PROBLEM);
    Path plant = Files.writeString(folder.resolve("plant.toml"), PLANT);
    Path home = Files.writeString(folder.resolve("home.toml"), HOME);
    Path heater = Files.writeString(folder.resolve("heater.toml"), HEATER);
    StringWriter printed = new StringWriter();
    Main server = new Main(printed, Writer.nullWriter());
    server.run("solve", home.toString(), "--effort=0.1", "--threads=2");
    return List.of(
        printed.toString(),
        solve(server, heater),
        solve(server, "fishing", "--cells=8", "--method=slip"),
        solve(server, fit, "--effort=0.01"),
        solve(server, plant, "--effort=0.1"),
        solve(server, home, "--effort=0.1", "--set=tank=0.5", "--out", folder));
  }

  /** The efforts end these solves. A time limit would leave out classes on a busy machine. */
  private static String solve(Main server, Object... words) {
    List<String> args =
        Stream.concat(Stream.of("solve"), Stream.of(words).map(String::valueOf)).toList();
    return new Request(Json.text(new Json().with("args", args)), server).answer();
  }
}
