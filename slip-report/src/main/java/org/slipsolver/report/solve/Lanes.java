package org.slipsolver.report.solve;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slipsolver.api.DeclaredDevice;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Problem;
import org.slipsolver.report.format.Json;
import org.slipsolver.report.page.ControlFigures;
import org.slipsolver.report.page.Table;

/** A row for each device: how often it starts, how long it runs, and when. */
final class Lanes {
  private static final int MOST_MARKS = 48;
  private static final int MOST_RUNS = 12;

  private final Problem problem;
  private final IntervalMesh mesh;
  private final TimeText time;
  private final List<Lane> lanes = new ArrayList<>();

  /** Takes the problem at the reals. */
  Lanes(Problem problem, IntervalMesh mesh, int[] control) {
    this.problem = problem;
    this.mesh = mesh;
    time = new TimeText(problem.clock());
    Levels levels = problem.space().levels();
    for (DeclaredDevice device : problem.space().declaredDevices()) {
      int k = lanes.size();
      lanes.add(
          new Lane(device, Arrays.stream(control).mapToDouble(i -> levels.value(i, k)).toArray()));
    }
  }

  /** For a terminal, with a mark for each equal share of the interval. */
  Table drawn() {
    int marks = MOST_MARKS;
    if (mesh.isUniform() && mesh.cells() <= MOST_MARKS) {
      marks = MOST_MARKS / mesh.cells() * mesh.cells();
    }
    int count = marks;
    double width = (mesh.end() - mesh.start()) / marks;
    boolean graded = lanes.stream().anyMatch(lane -> lane.sorted.length > 2);
    return table(
        "Devices: . lowest level, "
            + (graded ? "1 to 9 between, " : "")
            + "# highest, + switches within the mark",
        time.between(mesh.start(), mesh.end()),
        lane ->
            IntStream.range(0, count)
                .mapToObj(i -> lane.mark(i, width))
                .collect(Collectors.joining()));
  }

  /** For a page, with the times of the first runs. */
  Table listed() {
    return table("Devices; schedule.csv has every switch", "runs", Lane::runs);
  }

  private Table table(String caption, String heading, Function<Lane, String> when) {
    List<Json> rows = new ArrayList<>();
    for (Lane lane : lanes) {
      rows.add(
          new Json()
              .with("device", lane.device.name())
              .with("starts", lane.starts())
              .with("on", new BigDecimal(lane.timeOn(), new MathContext(6)).stripTrailingZeros())
              .with("when", when.apply(lane)));
    }
    return new Table(caption, rows)
        .column("device", "device")
        .column("starts", "starts")
        .column("on", problem.clock().map(clock -> "on, in " + clock.unit()).orElse("time on"))
        .column("when", heading);
  }

  /** One device's level on each cell. It is on unless it is at its level nearest 0. */
  private final class Lane {
    private final DeclaredDevice device;
    private final double[] values;
    private final double[] sorted;
    private final double off;

    Lane(DeclaredDevice device, double[] values) {
      this.device = device;
      this.values = values;
      sorted = device.levels().values(device.levels().ascending());
      off = device.levels().value(device.levels().nearest(0), 0);
    }

    long starts() {
      return IntStream.range(0, values.length)
          .filter(cell -> values[cell] != off)
          .filter(cell -> off == (cell > 0 ? values[cell - 1] : device.left().orElse(values[0])))
          .count();
    }

    double timeOn() {
      return IntStream.range(0, values.length)
          .filter(cell -> values[cell] != off)
          .mapToDouble(mesh::measure)
          .sum();
    }

    String mark(int place, double width) {
      double from = mesh.start() + (place + 1e-6) * width;
      double to = mesh.start() + (place + 1 - 1e-6) * width;
      double[] held =
          IntStream.range(0, values.length)
              .filter(cell -> mesh.node(cell + 1) > from && mesh.node(cell) < to)
              .mapToDouble(cell -> values[cell])
              .distinct()
              .toArray();
      int rank = (int) Arrays.stream(sorted).filter(level -> level < held[0]).count();
      if (held.length > 1 || rank == 0 || rank == sorted.length - 1) {
        return held.length > 1 ? "+" : rank == 0 ? "." : "#";
      }
      return Integer.toString(sorted.length <= 11 ? rank : 1 + 9 * rank / sorted.length);
    }

    String runs() {
      int[] ends = ControlFigures.ends(values.length, i -> values[i] != values[i - 1]);
      List<String> runs = new ArrayList<>();
      for (int i = 0; i + 1 < ends.length; i++) {
        double from = mesh.node(ends[i]);
        double to = mesh.node(ends[i + 1]);
        if (values[ends[i]] != off) {
          String level = sorted.length > 2 ? " at " + Table.label(values[ends[i]], 7) : "";
          runs.add(time.between(from, to) + level);
        }
      }
      return runs.isEmpty()
          ? "none"
          : String.join(", ", runs.subList(0, Math.min(MOST_RUNS, runs.size())))
              + (runs.size() > MOST_RUNS ? ", and " + (runs.size() - MOST_RUNS) + " more" : "");
    }
  }
}
