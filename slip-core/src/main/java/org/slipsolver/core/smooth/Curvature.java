package org.slipsolver.core.smooth;

import static org.slipsolver.core.smooth.Vectors.add;
import static org.slipsolver.core.smooth.Vectors.dot;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The limited-memory BFGS model of a function's curvature, along whichever face is asked for. */
final class Curvature {
  /** The fewest and the most steps that are remembered. */
  private static final int LEAST_MEMORY = 8;

  private static final int MOST_MEMORY = 60;

  /** Of one entry of one remembered step, in rough nanoseconds. */
  private static final double WORK_PER_ENTRY = 12;

  /** The most entries in all remembered steps together, which bounds the memory on large meshes. */
  private static final int MOST_ENTRIES = 1 << 21;

  /** A step is passed over on a face that holds less than this share of its curvature. */
  private static final double ON_FACE = 1e-3;

  /** A step, the change of the gradient along it, and their product. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Pair(double[] step, double[] change, double product) {
    Pair on(Face face) {
      double[] along = face.project(step);
      double[] changed = face.project(change);
      return new Pair(along, changed, dot(along, changed));
    }
  }

  private final int memory;

  /** The newest first: whole, and along the last face. */
  private final List<Pair> pairs = new ArrayList<>();

  private final List<Pair> projected = new ArrayList<>();
  private Face face;

  /** Remembers as many steps as cost no more to use than a gradient does. */
  Curvature(Face first, int size, double gradientWork) {
    face = first;
    double affordable =
        Math.max(LEAST_MEMORY, Math.min(MOST_MEMORY, gradientWork / (WORK_PER_ENTRY * size)));
    memory = (int) Math.max(1, Math.min(affordable, (double) MOST_ENTRIES / size));
  }

  boolean isKnown() {
    return !pairs.isEmpty();
  }

  void forget() {
    pairs.clear();
    projected.clear();
  }

  void learn(double[] step, double[] change) {
    Pair pair = new Pair(step, change, dot(step, change));
    if (pair.product() > 0) {
      pairs.add(0, pair);
      projected.add(0, pair.on(face));
    }
    if (pairs.size() > memory) {
      pairs.remove(memory);
      projected.remove(memory);
    }
  }

  /**
   * Applies the inverse Hessian of a face in place, by the two-loop recursion.
   *
   * @param diagonal the inverse where no step says otherwise, in short form like the vector
   */
  void solve(Face along, double[] diagonal, double[] vector) {
    if (!along.isSameAs(face)) {
      face = along;
      projected.clear();
      pairs.forEach(pair -> projected.add(pair.on(along)));
    }
    List<Pair> used =
        IntStream.range(0, pairs.size())
            .filter(k -> projected.get(k).product() > ON_FACE * pairs.get(k).product())
            .mapToObj(projected::get)
            .toList();
    double[] shares = new double[used.size()];
    for (int k = 0; k < shares.length; k++) {
      shares[k] = dot(used.get(k).step(), vector) / used.get(k).product();
      add(vector, -shares[k], used.get(k).change());
    }
    for (int i = 0; i < vector.length; i++) {
      vector[i] *= diagonal[i];
    }
    for (int k = shares.length - 1; k >= 0; k--) {
      Pair pair = used.get(k);
      add(vector, shares[k] - dot(pair.change(), vector) / pair.product(), pair.step());
    }
  }
}
