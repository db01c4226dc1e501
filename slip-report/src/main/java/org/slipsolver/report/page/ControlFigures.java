package org.slipsolver.report.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Reals;
import org.slipsolver.api.Trace;
import org.slipsolver.report.page.Chart.Line;
import org.slipsolver.report.page.Chart.Scale;

/** Figures of a control and of the state that it brings about. */
public final class ControlFigures {
  /** The most figures of each kind: controls, states and inputs. Each device has its lane. */
  private static final int MOST = 12;

  private final Problem problem;
  private final int[] control;
  private final Reals reals;
  private final String suffix;
  private final Optional<Pixels> pixels;

  /** Takes the problem at the reals. The suffix ends each caption. */
  public ControlFigures(Problem problem, int[] control, Reals reals, String suffix) {
    this.problem = problem;
    this.control = control;
    this.reals = reals;
    this.suffix = suffix;
    pixels = Pixels.of(problem.space().mesh());
  }

  /** A step plot, or in the plane a picture, of each component and each continuous control. */
  public List<? extends Figure> control() {
    return pixels.isPresent() ? controlPictures(pixels.get()) : controlCharts();
  }

  /** A figure of each trace, with its target and its limits. */
  public List<? extends Figure> state(List<Trace> traces) {
    return traces.stream()
        .limit(MOST)
        .flatMap(
            trace ->
                pixels.isPresent() && trace.times().isEmpty()
                    ? pictures(pixels.get(), trace)
                    : Stream.of(chart("State", trace)))
        .toList();
  }

  /**
   * All figures. On an interval, they are one that has a single time axis. Of the signals, it shows
   * those that have a limit, and the inputs.
   */
  public List<Figure> together(List<Trace> state, List<Trace> signals) {
    if (!(problem.space().mesh() instanceof IntervalMesh)) {
      return Stream.<Figure>concat(control().stream(), state(state).stream()).toList();
    }
    List<Chart> panels = new ArrayList<>(controlCharts());
    state.stream()
        .sorted(Comparator.comparing(trace -> state.size() > MOST && trace.limits().isEmpty()))
        .limit(MOST)
        .forEach(trace -> panels.add(chart("State", trace)));
    signals.stream()
        .filter(trace -> trace.role() == Trace.Role.RESULT && !trace.limits().isEmpty())
        .limit(MOST)
        .forEach(trace -> panels.add(chart("Definition", trace)));
    signals.stream()
        .filter(trace -> trace.role() != Trace.Role.RESULT)
        .limit(MOST)
        .forEach(trace -> panels.add(chart("Input", trace)));
    return List.of(new Timeline(panels));
  }

  /**
   * The nodes at which stretches begin, and the last node. Takes the test for a change at a node.
   */
  public static int[] ends(int cells, IntPredicate changes) {
    return IntStream.rangeClosed(0, cells)
        .filter(node -> node == 0 || node == cells || changes.test(node))
        .toArray();
  }

  private List<Chart> controlCharts() {
    Stream<Chart> integer =
        components()
            .mapToObj(
                k ->
                    controlChart(problem.controlNames().get(k), component(k))
                        .covering(levels(k).toArray()))
            .map(chart -> problem.space().hasDevices() ? chart.asLane() : chart);
    Stream<Chart> continuous =
        reals.continuous().entrySet().stream()
            .limit(MOST)
            .map(entry -> controlChart(entry.getKey(), entry.getValue()));
    return Stream.concat(integer, continuous).toList();
  }

  private Chart controlChart(String name, double[] values) {
    return steps(empty("Control", name), name, Line.FILLED_STEPS, values);
  }

  private List<Heatmap> controlPictures(Pixels plane) {
    return components()
        .mapToObj(
            k ->
                new Heatmap(
                    caption("Control", problem.controlNames().get(k)),
                    plane,
                    component(k),
                    levels(k)))
        .toList();
  }

  private DoubleStream levels(int component) {
    if (problem.space().hasDevices()) {
      Levels own = problem.space().declaredDevices().get(component).levels();
      return Arrays.stream(own.values(own.ascending()));
    }
    Levels levels = problem.space().levels();
    return IntStream.range(0, levels.count()).mapToDouble(level -> levels.value(level, component));
  }

  private IntStream components() {
    int count = problem.space().levels().components();
    return IntStream.range(0, problem.space().hasDevices() ? count : Math.min(MOST, count));
  }

  private double[] component(int k) {
    return Arrays.stream(control)
        .mapToDouble(level -> problem.space().levels().value(level, k))
        .toArray();
  }

  private Chart chart(String kind, Trace trace) {
    String name = trace.name();
    Chart chart = empty(kind, name);
    if (trace.times().isEmpty()) {
      steps(chart, name, Line.STEPS, trace.values());
      trace.limits().forEach(limit -> steps(chart, "limit", Line.LIMIT, limit.values()));
      trace.target().ifPresent(target -> steps(chart, "target", Line.DASHED_STEPS, target));
      return chart;
    }
    double[] times = trace.times().get();
    if (!(problem.space().mesh() instanceof IntervalMesh)) {
      chart.x("t", Scale.LINEAR);
    }
    chart.line(
        name,
        trace.role() == Trace.Role.HELD_INPUT ? Line.STEPS : Line.SOLID,
        times,
        trace.values());
    trace.limits().forEach(limit -> chart.line("limit", Line.LIMIT, times, limit.values()));
    trace.target().ifPresent(target -> chart.line("target", Line.DASHED, times, target));
    return chart;
  }

  private Stream<Heatmap> pictures(Pixels plane, Trace trace) {
    Supplier<DoubleStream> range =
        () ->
            DoubleStream.concat(
                Arrays.stream(trace.values()),
                trace.target().stream().flatMapToDouble(Arrays::stream));
    return Stream.concat(
        Stream.of(new Heatmap(caption("State", trace.name()), plane, trace.values(), range.get())),
        trace.target().stream()
            .map(target -> new Heatmap("Its target", plane, target, range.get())));
  }

  private String caption(String kind, String name) {
    return (kind.equalsIgnoreCase(name) ? kind : kind + ": " + name) + suffix;
  }

  private Chart empty(String kind, String name) {
    Chart chart = new Chart(caption(kind, name)).y(name, Scale.LINEAR);
    return problem.space().mesh() instanceof IntervalMesh mesh
        ? chart.overTime(mesh, problem.clock())
        : chart.x("cell", Scale.LINEAR);
  }

  /** A point at each switch and at both ends. */
  private Chart steps(Chart chart, String name, Line line, double[] onCells) {
    int cells = onCells.length;
    int[] nodes = ends(cells, node -> onCells[node] != onCells[node - 1]);
    return chart.line(
        name,
        line,
        Arrays.stream(nodes)
            .mapToDouble(
                node ->
                    problem.space().mesh() instanceof IntervalMesh mesh ? mesh.node(node) : node)
            .toArray(),
        Arrays.stream(nodes).mapToDouble(node -> onCells[Math.min(node, cells - 1)]).toArray());
  }
}
