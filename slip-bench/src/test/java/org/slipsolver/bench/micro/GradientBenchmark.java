package org.slipsolver.bench.micro;

import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.slipsolver.api.Problem;
import org.slipsolver.core.Start;

/** The fit and its gradient. Two controls alternate, as objectives remember the last one. */
public class GradientBenchmark extends Microbenchmark {
  @Param({"convolution", "fishing"})
  public String problem = "";

  @Param({"2048", "20480"})
  public String cells = "";

  private Problem loaded;
  private final double[][] controls = new double[2][];
  private int turn;

  @Setup
  public void prepare() {
    loaded = load(problem, cells);
    Arrays.setAll(
        controls,
        seed -> loaded.space().levels().values(Start.random().control(loaded.space(), seed)));
  }

  @TearDown
  public void close() {
    loaded.close();
  }

  @Benchmark
  public double value() {
    return loaded.objective().value(next());
  }

  @Benchmark
  public double[] gradient() {
    return loaded.objective().gradient(next());
  }

  private double[] next() {
    turn = 1 - turn;
    return controls[turn];
  }
}
