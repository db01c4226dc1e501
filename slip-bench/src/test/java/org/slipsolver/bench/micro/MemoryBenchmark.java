package org.slipsolver.bench.micro;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Subproblem;
import org.slipsolver.core.Slip;

/** Prints how resident memory, child processes included, grows over 10,000 solves. Linux only. */
public final class MemoryBenchmark {
  private static final int WARM_UP = 2000;
  private static final int SOLVES = 10_000;
  private static final int CELLS = 6;

  private MemoryBenchmark() {}

  public static void main(String[] backends) throws IOException {
    ControlSpace space = ControlSpace.of(IntervalMesh.uniform(0, CELLS, CELLS), Levels.of(0, 1));
    for (String backend : backends) {
      Slip slip = Slip.solver().backend(backend).threads(1);
      Random random = new Random(0);
      double warm = 0;
      for (int solve = 1; solve <= SOLVES; solve++) {
        slip.solve(
            Subproblem.of(
                space,
                0.2,
                2,
                random.doubles(CELLS, -1, 1).toArray(),
                random.ints(CELLS, 0, 2).toArray()));
        warm = solve == WARM_UP ? residentKilobytes() : warm;
      }
      System.out.printf(
          Locale.ROOT,
          "%s: memory after %d solves is %.2f times that after %d%n",
          backend,
          SOLVES,
          residentKilobytes() / warm,
          WARM_UP);
    }
  }

  private static long residentKilobytes() throws IOException {
    long total = 0;
    for (ProcessHandle process :
        Stream.concat(Stream.of(ProcessHandle.current()), ProcessHandle.current().descendants())
            .toList()) {
      for (String line :
          Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status"))) {
        total += line.startsWith("VmRSS:") ? Long.parseLong(line.replaceAll("\\D", "")) : 0;
      }
    }
    return total;
  }
}
