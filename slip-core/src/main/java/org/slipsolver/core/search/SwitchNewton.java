package org.slipsolver.core.search;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Levels;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.fit.StretchEnds;

/**
 * Moves all switches of a control on a chain at once, by Newton steps in whole cells. Its number of
 * gradients depends on the switches and not on the cells, which suits fine meshes.
 */
final class SwitchNewton {
  private static final int MOST_SWITCHES = 64;
  private static final int STEPS = 12;

  /** With shorter stretches on average, a cell is too large a step for a quadratic model. */
  private static final int LEAST_STRETCH = 16;

  private final Model model;

  /** The level of each stretch. */
  private final int[] levels;

  private final int switches;
  private int[] ends;

  private SwitchNewton(Model model, int[] control) {
    this.model = model;
    ends = StretchEnds.of(control);
    switches = ends.length - 2;
    levels = Arrays.stream(ends, 0, switches + 1).map(cell -> control[cell]).toArray();
  }

  static Point descend(Model model, Point start) {
    SwitchNewton newton = new SwitchNewton(model, start.control());
    int switches = newton.switches;
    return switches > 0
            && switches <= MOST_SWITCHES
            && LEAST_STRETCH * switches <= start.control().length
            && !model.isConstrained()
        ? newton.descend(start)
        : start;
  }

  private Point descend(Point start) {
    Point best = start;
    double[] slopes = slopes(ends);
    DMatrixRMaj hessian = hessian(slopes);
    double damping = 1e-9;
    for (int step = 0; step < STEPS && damping < 1; step++) {
      int[] moved = moved(hessian, damping, slopes);
      if (Arrays.equals(moved, ends)) {
        break;
      }
      Optional<Point> trial = moved.length == 0 ? Optional.empty() : evaluate(moved);
      if (trial.isPresent() && trial.get().beats(best)) {
        best = trial.get();
        ends = moved;
        slopes = slopes(ends);
      } else {
        damping = Math.max(1e-5, 10 * damping);
      }
    }
    return best;
  }

  /** By differences of the slopes. */
  private DMatrixRMaj hessian(double[] slopes) {
    DMatrixRMaj hessian = new DMatrixRMaj(switches, switches);
    for (int j = 0; j < switches; j++) {
      int[] moved = ends.clone();
      int direction = ends[j + 2] - ends[j + 1] >= ends[j + 1] - ends[j] ? 1 : -1;
      moved[j + 1] += direction;
      if (model.evaluate(control(moved)).isFinite()) {
        double[] other = slopes(moved);
        for (int i = 0; i < switches; i++) {
          hessian.add(i, j, direction * (other[i] - slopes[i]) / 2);
          hessian.add(j, i, direction * (other[i] - slopes[i]) / 2);
        }
      }
    }
    return hessian;
  }

  /**
   * The ends after a damped Newton step; none if the damping is too weak for one. Each switch is
   * rounded to a node in turn, and those that follow make up for that.
   */
  private int[] moved(DMatrixRMaj hessian, double damping, double[] slopes) {
    DMatrixRMaj damped = hessian.copy();
    double largest = Arrays.stream(hessian.data).map(Math::abs).max().orElseThrow();
    for (int i = 0; i < switches; i++) {
      damped.add(i, i, damping * largest);
    }
    CholeskyDecomposition_F64<DMatrixRMaj> cholesky =
        DecompositionFactory_DDRM.chol(switches, true);
    if (!cholesky.decompose(damped)) {
      return new int[0];
    }
    DMatrixRMaj lower = cholesky.getT(null);
    double[] move = Arrays.stream(slopes).map(slope -> -slope).toArray();
    TriangularSolver_DDRM.solveL(lower.data, move, switches);
    int[] moved = ends.clone();
    for (int i = switches - 1; i >= 0; i--) {
      for (int j = i + 1; j < switches; j++) {
        move[i] -= lower.get(j, i) * move[j];
      }
      moved[i + 1] =
          (int)
              Math.max(
                  1,
                  Math.min(
                      Math.min(moved[i + 2], ends[switches + 1] - 1),
                      ends[i + 1] + Math.rint(move[i] / lower.get(i, i))));
      move[i] = moved[i + 1] - ends[i + 1];
    }
    return moved;
  }

  /**
   * How J changes as each switch moves one cell later, from the gradient on the cells beside it.
   */
  private double[] slopes(int[] at) {
    ControlSpace space = model.space();
    Levels values = space.levels();
    int components = values.components();
    double[] gradient = model.gradient(values.values(control(at)));
    double[] slopes = new double[switches];
    for (int j = 0; j < switches; j++) {
      for (int cell = Math.max(0, at[j + 1] - 1);
          cell <= Math.min(at[j + 1], space.cells() - 1);
          cell++) {
        slopes[j] +=
            space.graph().measure(cell)
                * (space.levelCost(levels[j]) - space.levelCost(levels[j + 1]))
                / 2;
        for (int k = 0; k < components; k++) {
          slopes[j] +=
              gradient[cell * components + k]
                  * (values.value(levels[j], k) - values.value(levels[j + 1], k))
                  / 2;
        }
      }
    }
    return slopes;
  }

  private Optional<Point> evaluate(int[] at) {
    return Optional.of(control(at)).filter(model.space()::keepsRules).map(model::evaluate);
  }

  private int[] control(int[] at) {
    int[] control = new int[model.space().cells()];
    for (int stretch = 0; stretch <= switches; stretch++) {
      Arrays.fill(
          control, Math.min(at[stretch], at[stretch + 1]), at[stretch + 1], levels[stretch]);
    }
    return control;
  }
}
