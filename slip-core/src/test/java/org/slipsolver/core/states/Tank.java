package org.slipsolver.core.states;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.slipsolver.api.Constraints;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.DeclaredDevice;
import org.slipsolver.api.Dynamics;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Rules;

/**
 * A store in discrete time, with each feature drawn at random. Half have round numbers, so that
 * controls tie and meet their limits exactly.
 */
final class Tank implements Objective, Dynamics, Constraints {
  final ControlSpace space;
  final double alpha;
  private final Random random;
  private final boolean round;
  private final Shape shape;
  private final double[] prices;
  private final double[] draws;
  private final double start;
  private final double loss;
  private final double lossByLevel;
  private final double holding;
  private final double worth;
  private final double floor;
  private final double ceiling;
  private final double coupling;
  private final double goal;
  private final boolean limited;
  private final boolean meetsGoal;
  private final double tolerance;

  Tank(long seed) {
    random = new Random(seed);
    round = random.nextBoolean();
    shape = random.nextInt(3) == 0 ? Shape.MONOTONE : Shape.AFFINE;
    space = random.nextInt(4) == 0 ? devices() : levels();
    alpha = maybe(0.5);
    prices = numbers(-0.5, 2);
    draws = numbers(0, 1.25);
    start = maybe(2);
    loss = maybe(1.25) - maybe(0.25);
    lossByLevel = maybe(0.25);
    holding = shape == Shape.AFFINE ? maybe(1) - maybe(0.75) : 0;
    worth = shape == Shape.AFFINE ? maybe(2) : 0;
    limited = random.nextInt(5) > 0;
    floor = -number(0, 2);
    ceiling = number(1, 4);
    coupling = maybe(0.5);
    goal = number(-1, 1);
    meetsGoal = random.nextInt(5) == 0;
    tolerance = random.nextBoolean() ? 1e-6 : 0.3;
  }

  Problem problem() {
    return Problem.builder(space, this).alpha(alpha).build();
  }

  private double number(double from, double to) {
    double drawn = from + (to - from) * random.nextDouble();
    return round ? Math.rint(4 * drawn) / 4 : drawn;
  }

  private double maybe(double most) {
    return random.nextBoolean() ? number(0, most) : 0;
  }

  private double[] numbers(double from, double to) {
    double[] numbers = new double[space.cells()];
    Arrays.setAll(numbers, cell -> number(from, to));
    return numbers;
  }

  private IntervalMesh mesh(int mostCells) {
    int cells = 1 + random.nextInt(mostCells);
    return IntervalMesh.uniform(0, cells, cells);
  }

  private ControlSpace levels() {
    int kind = random.nextInt(3);
    Levels levels =
        List.of(
                Levels.of(0, 1),
                Levels.of(1, 0, 2),
                Levels.ofVectors(new double[][] {{0, 0}, {1, 0}, {0, 1}}))
            .get(kind);
    ControlSpace.Builder builder = ControlSpace.builder(mesh(kind == 0 ? 11 : 7), levels);
    if (random.nextBoolean()) {
      builder.leftBoundary(levels.vector(random.nextInt(2)));
    }
    if (random.nextBoolean()) {
      builder.rightBoundary(levels.vector(random.nextInt(2)));
    }
    if (random.nextBoolean()) {
      builder.levelCosts(random.doubles(levels.count(), 0, 0.5).toArray());
    }
    return builder.rules(rules(levels)).build();
  }

  private ControlSpace devices() {
    List<DeclaredDevice> devices = new ArrayList<>();
    for (String name : List.of("a", "b")) {
      DeclaredDevice device = DeclaredDevice.of(name).withCosts(maybe(1), maybe(1));
      device = random.nextBoolean() ? device.withLeft(random.nextInt(2)) : device;
      device = random.nextBoolean() ? device.withRight(random.nextInt(2)) : device;
      devices.add(device.withRules(rules(device.levels())));
    }
    return ControlSpace.ofDevices(mesh(5), devices);
  }

  private Rules rules(Levels levels) {
    Rules.Builder rules = Rules.builder();
    double[] totals = new double[levels.count()];
    totals[1] = 1;
    for (int drawn = random.nextInt(4); drawn > 0; drawn--) {
      switch (random.nextInt(8)) {
        case 0 -> rules.minDwell(2);
        case 1 -> rules.maxDwell(3);
        case 2 -> rules.minTotal(totals);
        case 3 -> rules.maxTotal(6);
        case 4 -> rules.maxStarts(2);
        case 5 -> rules.maxSwitches(3);
        case 6 -> rules.forbid(levels.vector(0), levels.vector(levels.count() - 1));
        default -> rules.window(0.2, 0.8, new double[][] {levels.vector(1)});
      }
    }
    return rules.build();
  }

  private static double power(double[] u) {
    return u[0] + (u.length > 1 ? 1.5 * u[1] : 0);
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public double[] initial() {
    return new double[] {start};
  }

  @Override
  public double step(int cell, double[] u, double[] x) {
    double power = power(u);
    double cost = prices[cell] * power + holding * (1 - power) * x[0];
    double gain = shape == Shape.AFFINE ? 1 : 1 + 0.1 * Math.tanh(x[0]) + Math.max(0, x[0] - 1) / 8;
    x[0] += gain * power - draws[cell] - Math.min(1, loss + lossByLevel * power) * x[0];
    return cost;
  }

  @Override
  public double endCost(double[] x) {
    return -worth * x[0];
  }

  @Override
  public int cellConstraints() {
    return limited ? 2 : 0;
  }

  @Override
  public void constrainCell(int cell, double[] u, double[] x, double[] g) {
    g[0] = floor - x[0];
    g[1] = 2 * (x[0] + coupling * power(u) - ceiling);
  }

  @Override
  public int endConstraints() {
    return limited ? 1 : 0;
  }

  @Override
  public void constrainEnd(double[] u, double[] x, double[] g) {
    g[0] = goal - x[0];
  }

  @Override
  public int count() {
    return cellConstraints() * space.cells() + endConstraints();
  }

  @Override
  public boolean isEquality(int i) {
    return meetsGoal && i == count() - 1;
  }

  @Override
  public double tolerance() {
    return tolerance;
  }

  /** Returns F, and writes the constraints. */
  private double simulate(double[] control, double[] limits) {
    int width = space.levels().components();
    double[] x = initial();
    double[] g = new double[2];
    double sum = 0;
    for (int cell = 0; cell < space.cells(); cell++) {
      double[] u = Arrays.copyOfRange(control, cell * width, (cell + 1) * width);
      sum += step(cell, u, x);
      constrainCell(cell, u, x, g);
      System.arraycopy(g, 0, limits, 2 * cell, 2);
    }
    limits[2 * space.cells()] = goal - x[0];
    return sum + endCost(x);
  }

  @Override
  public double value(double[] control) {
    return simulate(control, new double[2 * space.cells() + 1]);
  }

  @Override
  public double[] values(double[] control) {
    double[] limits = new double[2 * space.cells() + 1];
    simulate(control, limits);
    return Arrays.copyOf(limits, count());
  }

  /** The recursion needs no gradient, and the result's stationarity is not looked at. */
  @Override
  public double[] gradient(double[] control) {
    return new double[control.length];
  }

  @Override
  public double[] gradient(double[] control, double[] multipliers) {
    return gradient(control);
  }

  @Override
  public Optional<Dynamics> dynamics() {
    return Optional.of(this);
  }

  @Override
  public Optional<Constraints> constraints() {
    return limited ? Optional.of(this) : Optional.empty();
  }
}
