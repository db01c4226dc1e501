package org.example.ramp;

import java.util.stream.IntStream;
import org.slipsolver.api.*;
import org.slipsolver.core.*;

/** Follows the ramp 2t on (0, 1) with the levels 0, 1 and 2, on 100 cells. */
public class Ramp implements Objective {
  public double value(double[] v) {
    return IntStream.range(0, 100).mapToDouble(i -> Math.pow(v[i] - (i + 0.5) / 50, 2) / 100).sum();
  }

  public double[] gradient(double[] v) {
    return IntStream.range(0, 100).mapToDouble(i -> 2 * (v[i] - (i + 0.5) / 50) / 100).toArray();
  }

  public static void main(String[] args) {
    IntervalMesh mesh = IntervalMesh.uniform(0, 1, 100);
    Problem problem = Problem.builder(mesh, Levels.of(0, 1, 2), new Ramp()).alpha(1e-3).build();
    Result result = Slip.solver().timeLimit(60).solve(problem);
    System.out.println("objective " + result.objective() + ", total variation " + result.tv());
  }
}
