package org.slipsolver.core.milp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.DeclaredDevice;
import org.slipsolver.api.Device;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Norm;
import org.slipsolver.api.Problem;
import org.slipsolver.api.model.Form;
import org.slipsolver.api.model.LinearModel;
import org.slipsolver.api.model.Milp;
import org.slipsolver.api.model.RuleRows;

/** Writes what a space asks of a control: its list of levels, the costs of switches, the rules. */
final class SwitchRows {
  private final Problem problem;
  private final ControlSpace space;
  private final Draft draft;
  private final LevelColumns levels;
  private final Kinks kinks;

  /** By cell, where whole levels matter: whether the cell has each. */
  private final Map<Integer, List<Form>> shares = new HashMap<>();

  private SwitchRows(Problem problem, Draft draft, LevelColumns levels, Kinks kinks) {
    this.problem = problem;
    this.draft = draft;
    this.levels = levels;
    this.kinks = kinks;
    space = problem.space();
  }

  static void write(Problem problem, Draft draft, LevelColumns levels, Kinks kinks) {
    SwitchRows rows = new SwitchRows(problem, draft, levels, kinks);
    rows.writeLevels();
    if (problem.space().norm() == Norm.ONE || levels.components() == 1) {
      IntStream.range(0, levels.components()).forEach(rows::writeSwitches);
    } else if (problem.alpha() > 0) {
      rows.writeVectorJumps();
    }
    problem.space().devices().forEach(rows::writeRules);
  }

  private void writeLevels() {
    double combinations =
        IntStream.range(0, levels.components())
            .mapToDouble(k -> levels.values(k).length)
            .reduce(1, (a, b) -> a * b);
    boolean isRestricted = !space.hasDevices() && space.levels().count() < combinations;
    for (int cell = 0; cell < space.cells(); cell++) {
      for (int k = 0; k < levels.components(); k++) {
        levels.control(cell, k);
      }
      if (isRestricted || space.hasLevelCosts()) {
        draft.addCost(byLevel(cell, space::levelCost).times(space.mesh().measure(cell)));
      }
    }
  }

  private Form byLevel(int cell, IntToDoubleFunction value) {
    List<Form> own = shares(cell);
    return Form.sum(
        IntStream.range(0, own.size())
            .mapToObj(l -> own.get(l).times(value.applyAsDouble(l)))
            .toList());
  }

  private List<Form> shares(int cell) {
    return shares.computeIfAbsent(cell, this::newShares);
  }

  /** Real columns suffice for vectors: only one mixture gives each component a single value. */
  private List<Form> newShares(int cell) {
    Levels all = space.levels();
    int count = all.components();
    if (count == 1) {
      return IntStream.range(0, all.count())
          .mapToObj(l -> levels.has(cell, 0, all.value(l, 0)))
          .toList();
    }
    List<Form> own = new ArrayList<>();
    for (int level = 0; level < all.count(); level++) {
      double[] vector = all.vector(level);
      Draft.Definition holds =
          (d, x) ->
              IntStream.range(0, count).allMatch(k -> d.control()[cell * count + k] == vector[k])
                  ? 1
                  : 0;
      own.add(draft.add("level" + level + "[" + cell + "]", 0, 1, holds).form());
    }
    for (int k = 0; k < count; k++) {
      for (double value : levels.values(k)) {
        int component = k;
        Form sum =
            Form.sum(
                IntStream.range(0, own.size())
                    .filter(l -> all.value(l, component) == value)
                    .mapToObj(own::get)
                    .toList());
        draft.require("levels[" + cell + "]", 0, sum.minus(levels.has(cell, k, value)), 0);
      }
    }
    return own;
  }

  /** A jump is the sum of the gaps between neighbouring values that it crosses. */
  private void writeSwitches(int k) {
    DeclaredDevice device = space.hasDevices() ? space.declaredDevices().get(k) : component(k);
    double[] values = levels.values(k);
    for (int cell = 1; cell < space.cells(); cell++) {
      double weight = problem.alpha() * space.chainLength(cell - 1);
      double rise = weight + device.startCost();
      double fall = weight + device.stopCost();
      for (int rank = 1; rank < values.length && rise + fall > 0; rank++) {
        Form change = levels.reaches(cell, k, rank).minus(levels.reaches(cell - 1, k, rank));
        Form start = kinks.positive(device.name() + ".rise[" + cell + "]", change);
        draft.addCost(
            start.times(rise + fall).plus(-fall, change).times(values[rank] - values[rank - 1]));
      }
    }
    device.left().ifPresent(left -> writeBoundary(device, k, 0, left, 1));
    device.right().ifPresent(right -> writeBoundary(device, k, space.cells() - 1, right, -1));
  }

  /** A component of a level, as a device without costs of its own. */
  private DeclaredDevice component(int k) {
    DeclaredDevice plain = DeclaredDevice.of(problem.controlNames().get(k));
    OptionalDouble left = space.leftBoundary().stream().mapToDouble(v -> v[k]).findAny();
    OptionalDouble right = space.rightBoundary().stream().mapToDouble(v -> v[k]).findAny();
    return new DeclaredDevice(plain.name(), plain.levels(), left, right, 0, 0, plain.rules());
  }

  private void writeBoundary(DeclaredDevice device, int k, int cell, double boundary, int sign) {
    for (double value : levels.values(k)) {
      double rise = sign * (value - boundary);
      double cost = problem.alpha() + (rise > 0 ? device.startCost() : device.stopCost());
      draft.addCost(levels.has(cell, k, value).times(cost * Math.abs(rise)));
    }
  }

  /** In any norm, a jump is the largest change of the distance to one of the levels. */
  private void writeVectorJumps() {
    int last = space.cells() - 1;
    for (int cell = 0; cell <= last; cell++) {
      int at = cell;
      if (cell == 0 || cell == last) {
        draft.addCost(byLevel(cell, l -> problem.alpha() * space.boundaryJump(at, l)));
      }
      if (cell > 0) {
        List<Form> changes =
            IntStream.range(0, space.levels().count())
                .mapToObj(
                    to ->
                        byLevel(at, l -> space.jump(l, to))
                            .minus(byLevel(at - 1, l -> space.jump(l, to))))
                .toList();
        Draft.Definition largest =
            (d, x) ->
                changes.stream().mapToDouble(change -> Draft.value(change, x)).max().orElse(0);
        Draft.Column jump = draft.add("jump[" + cell + "]", 0, Double.POSITIVE_INFINITY, largest);
        changes.forEach(change -> draft.requireAtMost(jump.name, change, jump.form()));
        draft.addCost(jump.form().times(problem.alpha() * space.chainLength(cell - 1)));
      }
    }
  }

  private void writeRules(Device device) {
    if (RuleRows.dwellCoefficients(device, space.cells()) > Draft.MOST_COEFFICIENTS) {
      throw new NoModel("its dwell times span too many cells");
    }
    String owner =
        device.component().stream().mapToObj(problem.controlNames()::get).findAny().orElse("rules");
    RuleRows.Target target =
        new RuleRows.Target() {
          @Override
          public Form inMode(int cell, int mode) {
            return device.component().isPresent()
                ? levels.has(cell, device.component().getAsInt(), device.value(mode)[0])
                : shares(cell).get(mode);
          }

          @Override
          public Form start(int cell, Form before, Form now) {
            return kinks.positive(owner + ".start[" + cell + "]", now.minus(before));
          }

          @Override
          public void add(String key, LinearModel.Row row) {
            draft.rows.add(
                new Milp.Row(
                    owner + "." + key,
                    row.columns(),
                    row.coefficients(),
                    Double.NEGATIVE_INFINITY,
                    row.bound()));
          }
        };
    RuleRows.add(target, device, space.cells());
  }
}
