package org.slipsolver.report.page;

import java.time.Duration;
import java.time.Instant;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.slipsolver.api.Clock;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.report.format.Json;

/** Lines or boxes, which the page's script draws. Series of one name share colour and legend. */
public final class Chart extends Figure {
  private static final int BUCKETS = 2500;

  private final Json axes = new Json();
  private final List<Json> series = new ArrayList<>();

  /** How a line joins its points. Steps hold each value until the next point. */
  public enum Line {
    SOLID,
    DASHED,
    STEPS,
    DASHED_STEPS,
    MARKED,
    DASHED_MARKED,
    /** Steps over a shaded area, for a control. */
    FILLED_STEPS,
    /** A line that the others must not cross. */
    LIMIT
  }

  /** A log axis leaves out what is not positive; an automatic one is log where that helps. */
  public enum Scale {
    LINEAR,
    LOG,
    AUTOMATIC
  }

  public Chart(String caption) {
    super(caption);
  }

  public Chart x(String name, Scale scale) {
    axes.with("x", axis(name, scale));
    return this;
  }

  /** An axis of the time t, which shows dates if there is a clock. */
  Chart overTime(IntervalMesh mesh, Optional<Clock> clock) {
    Json axis =
        axis(clock.map(Chart::calendar).orElse("t"), Scale.LINEAR)
            .with("from", mesh.start())
            .with("to", mesh.end());
    clock.ifPresent(given -> axis.with("clock", dates(given, mesh)));
    axes.with("x", axis);
    return this;
  }

  public Chart y(String name, Scale scale) {
    axes.with("y", axis(name, scale));
    return this;
  }

  /** Makes the y axis reach these values, whether or not a line does. */
  Chart covering(double[] values) {
    axes.with("covers", values);
    return this;
  }

  /** In a timeline, makes this a thin strip with its name beside it. */
  Chart asLane() {
    axes.with("lane", true);
    return this;
  }

  /** Of a long line, only the extremes of each part are kept, which looks the same. */
  public Chart line(String name, Line line, double[] x, double[] y) {
    int[] kept = extremes(y);
    series.add(
        start(name, Json.word(line))
            .with("x", Arrays.stream(kept).mapToDouble(i -> x[i]).toArray())
            .with("y", Arrays.stream(kept).mapToDouble(i -> y[i]).toArray()));
    return this;
  }

  /** A line with a point for each item. */
  public <T> Chart line(
      String name, Line line, List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
    return line(
        name,
        line,
        items.stream().mapToDouble(x).toArray(),
        items.stream().mapToDouble(y).toArray());
  }

  /** Writes a label beside each point of the last line, which must be short. "" is no label. */
  public Chart labelled(List<String> labels) {
    series.get(series.size() - 1).with("labels", labels);
    return this;
  }

  /** A box for each category: the least value, the quartiles and the greatest. */
  public Chart boxes(String name, Map<String, double[]> samples) {
    series.add(
        start(name, "boxes")
            .with("categories", List.copyOf(samples.keySet()))
            .with("boxes", samples.values().stream().map(Chart::box).toList()));
    return this;
  }

  /** The middle line of the sample's box. */
  public static double median(double[] sample) {
    return box(sample)[2];
  }

  /** The least value, the three quartiles and the greatest value; NaN for no values. */
  static double[] box(double[] sample) {
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    return new double[] {
      Arrays.stream(sample).min().orElse(Double.NaN),
      percentile.evaluate(sample, 25),
      percentile.evaluate(sample, 50),
      percentile.evaluate(sample, 75),
      Arrays.stream(sample).max().orElse(Double.NaN)
    };
  }

  @Override
  String content() {
    return "<div class=\"chart\"></div>" + Html.data(json());
  }

  Json json() {
    return axes.with("caption", caption).with("series", series);
  }

  private static Json axis(String name, Scale scale) {
    return new Json().with("name", name).with("scale", Json.word(scale));
  }

  private static String calendar(Clock clock) {
    return clock
        .zone()
        .map(zone -> "time in " + zone.getId().replaceFirst("^Z$", "UTC"))
        .orElse("time");
  }

  /** In milliseconds: when t is 0, its unit, and each offset of the zone with its beginning. */
  private static Json dates(Clock clock, IntervalMesh mesh) {
    ZoneRules rules = clock.at(0).getZone().getRules();
    Instant end = clock.at(mesh.end()).toInstant();
    List<double[]> offsets = new ArrayList<>();
    Instant from = clock.at(mesh.start()).toInstant();
    while (!from.isAfter(end)) {
      offsets.add(
          new double[] {
            (double) from.toEpochMilli(), 1e3 * rules.getOffset(from).getTotalSeconds()
          });
      ZoneOffsetTransition change = rules.nextTransition(from);
      from = change == null ? Instant.MAX : change.getInstant();
    }
    return new Json()
        .with("origin", clock.at(0).toInstant().toEpochMilli())
        .with("unit", Duration.between(clock.at(0), clock.at(1)).toMillis())
        .with("offsets", offsets);
  }

  private static Json start(String name, String style) {
    return new Json().with("name", name).with("style", style);
  }

  /** The indices of the first, least, greatest and last value of each part, in order. */
  private static int[] extremes(double[] y) {
    int buckets = Math.min(BUCKETS, y.length);
    return IntStream.range(0, buckets)
        .flatMap(
            bucket -> {
              int first = (int) ((long) bucket * y.length / buckets);
              int last = (int) ((bucket + 1L) * y.length / buckets) - 1;
              int least = first;
              int greatest = first;
              for (int i = first; i <= last; i++) {
                least = y[i] < y[least] || Double.isNaN(y[least]) ? i : least;
                greatest = y[i] > y[greatest] || Double.isNaN(y[greatest]) ? i : greatest;
              }
              return IntStream.of(first, least, greatest, last).sorted().distinct();
            })
        .toArray();
  }
}
