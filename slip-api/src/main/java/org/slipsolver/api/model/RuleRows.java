package org.slipsolver.api.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.slipsolver.api.Device;
import org.slipsolver.api.Internal;
import org.slipsolver.api.model.LinearModel.Row;

/**
 * Writes one device's rules as rows. They are stated in two kinds of {@link Form}, each 0 or 1:
 * whether a cell is in a mode, and whether a stretch of the mode starts there.
 *
 * <p>A cell must be in a mode if a start lies within the least dwell before it, and may be only if
 * one lies within the greatest dwell. These rows sum over the starts, which is tighter than a row
 * for each pair of cells.
 */
@Internal
public final class RuleRows {
  /** A model whose columns, as far as the rules use them, are 0 or 1 at every control. */
  public interface Target {
    /** Whether a cell is in a mode. */
    Form inMode(int cell, int mode);

    /** A form that is at least max(now − before, 0). */
    Form start(int cell, Form before, Form now);

    /** Takes a row of the rule with this key. */
    void add(String key, Row row);
  }

  private final Target target;
  private final Device device;
  private final int cells;
  private final List<Form> switches = new ArrayList<>();

  private RuleRows(Target target, Device device, int cells) {
    this.target = target;
    this.device = device;
    this.cells = cells;
  }

  public static void add(Target target, Device device, int cells) {
    new RuleRows(target, device, cells).addAll();
  }

  /** About how many coefficients the rows for a device's dwells have. */
  public static double dwellCoefficients(Device device, int cells) {
    double span = device.time(cells) - device.time(0);
    double reach = 0;
    for (int mode = 0; mode < device.modes(); mode++) {
      reach += Math.min(span, device.minDwell(mode));
      reach += device.maxDwell(mode) < span ? device.maxDwell(mode) : 0;
    }
    return cells * (cells * reach / span);
  }

  private void addAll() {
    int left = device.leftMode();
    if (left != Device.NO_MODE) {
      require("max_dwell", at(-1, left), device.latestEnd(left, -1) < 0 ? 0 : 1);
      require(
          "min_dwell", at(-1, left).minus(at(0, left)), device.earliestEnd(left, -1) > 0 ? 0 : 1);
    }
    for (int mode = 0; mode < device.modes(); mode++) {
      addWindows(mode);
      addTotals(mode);
      addStretches(mode);
    }
    for (int mode = 0; mode < device.modes() + 2; mode++) {
      addForbidden(mode);
    }
    int right = device.rightMode();
    if (right != Device.NO_MODE) {
      switches.add(at(cells, right).minus(at(cells - 1, right)));
    }
    require("max_switches", Form.sum(switches), device.maxSwitches());
  }

  /** Whether a cell is in a mode. The cells −1 and after the last are the boundary values. */
  private Form at(int cell, int mode) {
    if (cell < 0 || cell == cells) {
      return Form.of(mode == (cell < 0 ? device.leftMode() : device.rightMode()) ? 1 : 0);
    }
    return mode < device.modes() ? target.inMode(cell, mode) : Form.of(0);
  }

  private void addWindows(int mode) {
    for (int cell = 0; cell < cells; cell++) {
      if (device.allowedUntil(mode, cell) == cell) {
        require("windows", at(cell, mode), 0);
      }
    }
  }

  private void addTotals(int mode) {
    Form total =
        Form.sum(
            IntStream.range(0, cells)
                .mapToObj(cell -> at(cell, mode).times(device.time(cell + 1) - device.time(cell)))
                .toList());
    require("max_total", total, device.maxTotal(mode) + device.slack());
    if (device.minTotal(mode) > 0) {
      require("min_total", total.times(-1), device.slack() - device.minTotal(mode));
    }
  }

  /** A mode and all that may not follow it exclude each other. */
  private void addForbidden(int from) {
    int[] barred =
        IntStream.range(0, device.modes() + 2).filter(to -> device.forbids(from, to)).toArray();
    for (int cell = 0; barred.length > 0 && cell <= cells; cell++) {
      Form both = at(cell - 1, from);
      for (int to : barred) {
        both = both.plus(at(cell, to));
      }
      require("forbidden", both, 1);
    }
  }

  private void addStretches(int mode) {
    boolean hasMost = device.latestEnd(mode, mode == device.leftMode() ? -1 : 0) < cells;
    if (!hasMost
        && device.minDwell(mode) == 0
        && device.maxStarts(mode) >= cells
        && device.maxSwitches() > cells) {
      return;
    }
    // Entry 0 is the stretch of the left boundary value.
    List<Form> starts = new ArrayList<>(List.of(at(-1, mode)));
    for (int cell = 0; cell < cells; cell++) {
      starts.add(start(cell, mode, hasMost));
    }
    switches.addAll(startsFrom(device.leftMode() == Device.NO_MODE ? 1 : 0, cells - 1, starts));
    require("max_starts", Form.sum(startsFrom(0, cells - 1, starts)), device.maxStarts(mode));
    addLeastDwell(mode, starts);
    if (hasMost) {
      addGreatestDwell(mode, starts);
    }
  }

  /** 1 at a start. Only a greatest dwell needs it to be 0 elsewhere. */
  private Form start(int cell, int mode, boolean exact) {
    Form before = at(cell - 1, mode);
    Form now = at(cell, mode);
    if (before.isConstant()) {
      return before.constant() == 0 ? now : Form.of(0);
    }
    if (now.isConstant()) {
      return now.constant() == 0 ? now : now.minus(before);
    }
    Form start = target.start(cell, before, now);
    if (exact) {
      require("max_dwell", start.minus(now), 0);
      require("max_dwell", start.plus(before), 1);
    }
    return start;
  }

  private void addLeastDwell(int mode, List<Form> starts) {
    for (int cell = 0, first = -1; cell < cells; cell++) {
      while (device.earliestEnd(mode, first) <= cell) {
        first++;
      }
      if (first < cell) {
        require("min_dwell", Form.sum(startsFrom(first, cell, starts)).minus(at(cell, mode)), 0);
      }
    }
  }

  private void addGreatestDwell(int mode, List<Form> starts) {
    for (int cell = 0, first = -1; cell < cells; cell++) {
      while (first <= cell && device.latestEnd(mode, first) <= cell) {
        first++;
      }
      if (first > (mode == device.leftMode() ? -1 : 0)) {
        require("max_dwell", at(cell, mode).minus(Form.sum(startsFrom(first, cell, starts))), 0);
      }
    }
  }

  private static List<Form> startsFrom(int first, int last, List<Form> starts) {
    return starts.subList(first + 1, last + 2);
  }

  private void require(String key, Form form, double most) {
    Row.atMost(form, most).ifPresent(row -> target.add(key, row));
  }
}
