package org.slipsolver.bench.backends;

import com.google.common.collect.ImmutableSortedMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.slipsolver.api.Subproblem;

/** A uniform random sample of the subproblems of a run, by their number in it, from 1. */
final class Recording implements Consumer<Subproblem> {
  private final int size;
  private final Random random;
  private final List<Map.Entry<Integer, Subproblem>> sample = new ArrayList<>();
  private int seen;

  Recording(int size, long seed) {
    this.size = size;
    random = new Random(seed);
  }

  /** Reservoir sampling: the n-th subproblem enters with probability size / n. */
  @Override
  public synchronized void accept(Subproblem subproblem) {
    seen++;
    if (sample.size() < size) {
      sample.add(Map.entry(seen, subproblem));
    } else {
      int place = random.nextInt(seen);
      if (place < size) {
        sample.set(place, Map.entry(seen, subproblem));
      }
    }
  }

  synchronized int seen() {
    return seen;
  }

  synchronized Map<Integer, Subproblem> sample() {
    return ImmutableSortedMap.copyOf(sample);
  }
}
