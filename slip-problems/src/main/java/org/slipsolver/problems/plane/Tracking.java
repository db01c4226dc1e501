package org.slipsolver.problems.plane;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.slipsolver.api.Discretization;
import org.slipsolver.api.GridMesh;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Trace;
import org.slipsolver.problems.leastsquares.LeastSquaresFit;
import org.slipsolver.problems.leastsquares.Response;

/**
 * F(v) = ½∫(Sv − target)², by quadrature. Each cell has the same number of points, which share its
 * measure equally and follow one another.
 */
final class Tracking extends LeastSquaresFit {
  private final Function<Discretization, Optional<Objective>> coarser;

  /** The target is given at the response's points. */
  Tracking(
      Discretization mesh,
      Response response,
      double[] target,
      Function<Discretization, Optional<Objective>> coarser) {
    super(response, response.toBasis(target), weights(mesh, target.length), mesh.cells());
    this.coarser = coarser;
  }

  private Tracking(Tracking other) {
    super(other);
    coarser = other.coarser;
  }

  /** A fit on a uniform grid, which can be made again on any other. */
  static Objective onGrid(GridMesh grid, Function<GridMesh, Response> response, Field target) {

    return new Tracking(
        grid,
        response.apply(grid),
        target.means(grid),
        mesh ->
            mesh instanceof GridMesh other && other.x().isUniform() && other.y().isUniform()
                ? Optional.of(onGrid(other, response, target))
                : Optional.empty());
  }

  @Override
  public Optional<Objective> onMesh(Discretization mesh) {
    return coarser.apply(mesh);
  }

  @Override
  public Optional<Objective> copy() {
    return Optional.of(new Tracking(this));
  }

  @Override
  public List<Trace> state(double[] control) {
    return List.of(
        Trace.onCells("state", cellMeans(response.apply(control))).withTarget(cellMeans(target)));
  }

  private static double[] weights(Discretization mesh, int points) {
    int each = points / mesh.cells();
    double[] weights = new double[points];
    Arrays.setAll(weights, point -> mesh.measure(point / each) / each);
    return weights;
  }

  private double[] cellMeans(double[] state) {
    double[] samples = response.toPoints(state);
    int each = samples.length / size();
    double[] means = new double[size()];
    for (int point = 0; point < samples.length; point++) {
      means[point / each] += samples[point] / each;
    }
    return means;
  }
}
