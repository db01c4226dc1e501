package org.slipsolver.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Hard limits on how a control on a chain may switch, for {@link ControlSpace.Builder#rules}.
 * Immutable.
 *
 * <p>A <i>stretch</i> is a maximal run of one level. A limit <i>per level</i> is one number for all
 * levels, or one for each in their order. Time is that of an {@link IntervalMesh}; on any other
 * chain it is the running sum of the measures from 0.
 */
public final class Rules {
  static final String MIN_DWELL = "min_dwell";
  static final String MAX_DWELL = "max_dwell";
  static final String MIN_TOTAL = "min_total";
  static final String MAX_TOTAL = "max_total";
  static final String MAX_STARTS = "max_starts";
  static final String MAX_SWITCHES = "max_switches";
  static final String FORBIDDEN = "forbidden";
  static final String WINDOWS = "windows";
  static final String ELAPSED = "elapsed";

  /** Stands for a component in rules for whole levels. */
  static final int WHOLE = -1;

  private static final Rules NONE = new Rules(List.of());

  private final List<Rule> rules;

  /**
   * One key of one table, or one entry of a key that is a list of rules.
   *
   * @param table the component's name and a dot, or nothing for whole levels
   * @param entry the place in the key's list, such as {@code [2]}, or nothing
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Rule(
      int component, String table, String key, String entry, double[] numbers, double[][] values) {
    String name() {
      return table + key + entry;
    }
  }

  private Rules(List<Rule> rules) {
    this.rules = rules;
  }

  public static Rules none() {
    return NONE;
  }

  public static Builder builder() {
    return new Builder();
  }

  /**
   * Each rule as a problem file names it, such as {@code min_dwell} or {@code pump1.windows[0]}.
   */
  public List<String> names() {
    return rules.stream().map(Rule::name).toList();
  }

  /** The same but for one of the {@link #names}. The others keep their names. */
  public Rules without(String name) {
    if (!names().contains(name)) {
      throw new BadInputException("there is no rule " + name + " among " + names());
    }
    return new Rules(rules.stream().filter(rule -> !rule.name().equals(name)).toList());
  }

  /** Those of one component, as rules for whole scalar levels. */
  Rules ofComponent(int component) {
    return new Rules(
        rules.stream()
            .filter(r -> r.component() == component)
            .map(r -> new Rule(WHOLE, "", r.key(), r.entry(), r.numbers(), r.values()))
            .toList());
  }

  List<Rule> all() {
    return rules;
  }

  /** Collects rules. A limit that is given twice keeps the later value. */
  public static final class Builder {
    private final Map<String, Rule> limits = new LinkedHashMap<>();
    private final List<Rule> forbidden = new ArrayList<>();
    private final List<Rule> windows = new ArrayList<>();
    private final Map<Integer, List<Rule>> components = new LinkedHashMap<>();

    private Builder() {}

    /** The least length of a stretch. The last stretch may be shorter. */
    public Builder minDwell(double... perLevel) {
      return limit(MIN_DWELL, Require.finiteCopy(MIN_DWELL, perLevel));
    }

    /** The greatest length of a stretch. Infinity lifts the limit. */
    public Builder maxDwell(double... perLevel) {
      return limit(MAX_DWELL, perLevel.clone());
    }

    /** The least time at a level within the interval. */
    public Builder minTotal(double... perLevel) {
      return limit(MIN_TOTAL, Require.finiteCopy(MIN_TOTAL, perLevel));
    }

    /** The greatest time at a level within the interval. Infinity lifts the limit. */
    public Builder maxTotal(double... perLevel) {
      return limit(MAX_TOTAL, perLevel.clone());
    }

    /**
     * The most stretches of a level, not counting one that continues the left boundary value.
     * {@link Integer#MAX_VALUE} lifts the limit.
     */
    public Builder maxStarts(int... perLevel) {
      return limit(MAX_STARTS, Arrays.stream(perLevel).asDoubleStream().toArray());
    }

    /** The most changes of level, those from and to boundary values included. */
    public Builder maxSwitches(int count) {
      return limit(MAX_SWITCHES, count);
    }

    /** One level, given by its value, may not follow another. Boundary values count as well. */
    public Builder forbid(double from, double to) {
      return forbid(new double[] {from}, new double[] {to});
    }

    /** The same for vector levels. */
    public Builder forbid(double[] from, double[] to) {
      return add(forbidden, FORBIDDEN, new double[0], from, to);
    }

    /** A cell that overlaps the time between from and to takes one of these level values. */
    public Builder window(double from, double to, double... levels) {
      return window(
          from, to, Arrays.stream(levels).mapToObj(v -> new double[] {v}).toArray(double[][]::new));
    }

    /** The same for vector levels. */
    public Builder window(double from, double to, double[][] levels) {
      String name = WINDOWS + "[" + windows.size() + "]";
      if (!(from < to)) {
        throw new BadInputException(
            name + " must end after it starts, but runs from " + from + " to " + to);
      }
      if (levels.length == 0) {
        throw new BadInputException(name + " allows no level; list at least one");
      }
      return add(windows, WINDOWS, new double[] {from, to}, levels);
    }

    /**
     * How long the left boundary value has been held, which counts toward that stretch's dwell.
     * Without it, the stretch has served its least dwell. It also holds for each component that
     * does not give its own.
     */
    public Builder elapsed(double time) {
      return limit(ELAPSED, Require.finite(ELAPSED, time));
    }

    /**
     * Rules for one component of vector levels alone. Its limits per level are in ascending order
     * of the component's values.
     *
     * @param index the component, from 0
     * @param name what messages call it
     */
    public Builder component(int index, String name, Rules rules) {
      if (index < 0) {
        throw new BadInputException("components count from 0, but " + name + " is " + index);
      }
      if (rules.rules.stream().anyMatch(rule -> rule.component() != WHOLE)) {
        throw new BadInputException(
            "the rules of " + name + " cannot have components of their own");
      }
      components.put(
          index,
          rules.rules.stream()
              .map(r -> new Rule(index, name + ".", r.key(), r.entry(), r.numbers(), r.values()))
              .toList());
      return this;
    }

    public Rules build() {
      return new Rules(
          Stream.concat(
                  Stream.of(limits.values(), forbidden, windows), components.values().stream())
              .flatMap(some -> some.stream())
              .toList());
    }

    private Builder limit(String key, double... numbers) {
      for (double number : numbers) {
        if (!(number >= 0)) {
          throw new BadInputException(key + " must be 0 or more, but is " + number);
        }
      }
      limits.put(key, new Rule(WHOLE, "", key, "", numbers, new double[0][]));
      return this;
    }

    private Builder add(List<Rule> list, String key, double[] numbers, double[]... values) {
      String entry = "[" + list.size() + "]";
      double[][] copy =
          Arrays.stream(values)
              .map(value -> Require.finiteCopy(key + entry, value))
              .toArray(double[][]::new);
      list.add(new Rule(WHOLE, "", key, entry, numbers, copy));
      return this;
    }
  }
}
