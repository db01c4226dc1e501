package org.slipsolver.core.milp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.slipsolver.api.model.Form;

/**
 * Terms that are not piecewise linear, as they are near the reference. Most become their tangent. A
 * convex or concave function of the unknowns becomes a polygon through its values, with corners
 * that crowd around the reference: a tangent would always promise more than a long step gives.
 */
final class Curves {
  private static final DoubleBinaryOperator POWER = Math::pow;

  /** The corners on each side of the reference, each this much nearer than the one before. */
  private static final int CORNERS = 4;

  private static final double CROWDING = 0.4;

  /** The step of a difference quotient, as a share of the argument. */
  private static final double DIFFERENCE = 1e-6;

  private record Term(DoubleBinaryOperator function, FormKey a, FormKey b) {}

  /** The column is at least its value at the first corner, and rises by the slopes from there. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Polygon(
      Draft.Column column, Form tangent, double first, double[] corners, double[] slopes) {}

  final boolean mayApproximate;
  private final Draft draft;
  private final Map<Term, Form> known = new HashMap<>();
  private final List<Polygon> polygons = new ArrayList<>();

  Curves(Draft draft, boolean mayApproximate) {
    this.draft = draft;
    this.mayApproximate = mayApproximate;
  }

  void approximate(String why) {
    if (!mayApproximate) {
      throw new NoModel(why);
    }
  }

  Form product(Form a, Form b) {
    approximate("it multiplies two terms of which neither is a level");
    if (FormKey.of(a).equals(FormKey.of(b))) {
      return apply(POWER, a, Form.of(2));
    }
    draft.markCurved(a);
    draft.markCurved(b);
    double first = draft.value(a);
    return b.times(first).plus(draft.value(b), a.plus(-first));
  }

  Form apply(DoubleBinaryOperator function, Form a, Form b) {
    approximate("it has a function that is not piecewise linear");
    draft.markCurved(a);
    draft.markCurved(b);
    double first = draft.value(a);
    double second = draft.value(b);
    DoubleUnaryOperator ofFirst = x -> function.applyAsDouble(x, second);
    DoubleUnaryOperator ofSecond = y -> function.applyAsDouble(first, y);
    Form tangent =
        Form.of(ofFirst.applyAsDouble(first))
            .plus(slope(ofFirst, a), a.plus(-first))
            .plus(slope(ofSecond, b), b.plus(-second));
    Form argument = a.isConstant() ? b : a;
    if (!(a.isConstant() || b.isConstant()) || draft.followsState(argument)) {
      return tangent;
    }
    return known.computeIfAbsent(
        new Term(function, FormKey.of(a), FormKey.of(b)),
        term -> polygon(a.isConstant() ? ofSecond : ofFirst, argument, tangent));
  }

  /** At the edge of the function's domain, as of a root at 0, the slope is taken inwards. */
  private double slope(DoubleUnaryOperator function, Form argument) {
    if (argument.isConstant()) {
      return 0;
    }
    double x = draft.value(argument);
    double h = DIFFERENCE * Math.max(Math.abs(x), Math.sqrt(DIFFERENCE));
    for (double[] ends : new double[][] {{x - h, x + h}, {x, x + h}, {x - h, x}}) {
      double slope = secant(function, ends[0], ends[1]);
      if (Double.isFinite(slope)) {
        return slope;
      }
    }
    return 0;
  }

  private static double secant(DoubleUnaryOperator function, double from, double to) {
    return (function.applyAsDouble(to) - function.applyAsDouble(from)) / (to - from);
  }

  private Form polygon(DoubleUnaryOperator function, Form argument, Form tangent) {
    double[] corners = corners(argument);
    int last = corners.length - 1;
    if (last < 2) {
      return tangent;
    }
    double[] slopes = new double[last];
    for (int i = 0; i < last; i++) {
      slopes[i] = secant(function, corners[i], corners[i + 1]);
    }
    // The column stands for the function if that is convex, and else for its negative.
    double sign = Math.signum(slopes[last - 1] - slopes[0]);
    Arrays.setAll(slopes, i -> sign * slopes[i]);
    if (!IntStream.range(1, last)
        .allMatch(i -> Double.isFinite(slopes[i] - slopes[i - 1]) && slopes[i] > slopes[i - 1])) {
      return tangent;
    }
    double first = sign * function.applyAsDouble(corners[0]);
    double swing = Math.max(-slopes[0], slopes[last - 1]) * (corners[last] - corners[0]);
    Draft.Column column =
        draft.add(
            draft.name("curve"),
            first - 2 * swing,
            first + swing,
            (d, x) -> sign * function.applyAsDouble(Draft.value(argument, x)),
            argument,
            argument.times(-1));
    polygons.add(new Polygon(column, tangent.times(sign), first, corners, slopes));
    return column.form().times(sign);
  }

  private double[] corners(Form argument) {
    double x = draft.value(argument);
    double least = Math.min(x, draft.least(argument));
    double most = Math.max(x, draft.most(argument));
    TreeSet<Double> corners = new TreeSet<>(List.of(least, x, most));
    double reach = Math.max(x - least, most - x);
    for (int i = 1; i < CORNERS; i++) {
      reach *= CROWDING;
      corners.addAll(List.of(Math.max(least, x - reach), Math.min(most, x + reach)));
    }
    // Corners that rounding alone keeps apart would give no slope.
    double near = reach * DIFFERENCE + Math.ulp(x) / DIFFERENCE;
    corners.removeIf(corner -> corner != x && Math.abs(corner - x) < near);
    return corners.stream().mapToDouble(corner -> corner + 0.0).distinct().toArray();
  }

  /**
   * Each side gets a column for how far the argument runs along it. They fill in their order only
   * if something presses the polygon's column down; where nothing does, the tangent is better.
   */
  void complete() {
    for (Polygon polygon : polygons) {
      Draft.Column column = polygon.column();
      Form height = polygon.tangent();
      if (column.gainsByFalling) {
        Form argument = column.parents.get(0);
        Form along = Form.of(polygon.corners()[0]);
        height = Form.of(polygon.first());
        for (int i = 0; i < polygon.slopes().length; i++) {
          double from = polygon.corners()[i];
          double length = polygon.corners()[i + 1] - from;
          Draft.Definition run =
              (d, x) -> Math.max(0, Math.min(length, Draft.value(argument, x) - from));
          Form side = draft.add(column.name + ".side" + i, 0, length, run).form();
          along = along.plus(side);
          height = height.plus(polygon.slopes()[i], side);
        }
        draft.require(column.name, 0, along.minus(argument), 0);
      }
      draft.require(column.name, 0, column.form().minus(height), 0);
    }
  }
}
