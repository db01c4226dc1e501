package org.slipsolver.core.milp;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A way to pick the choices that one solve may change. A <i>choice</i> is the level of one
 * component on one cell. Each kind ranks all of them, and the first so many are free.
 */
enum Neighbourhood {
  /** All devices in two windows of time, between which a state can carry work. */
  WINDOWS {
    @Override
    IntToDoubleFunction ranking(Ground ground, int size, SplittableRandom random) {
      IntToDoubleFunction one = ground.window(random);
      IntToDoubleFunction other = ground.window(random);
      return choice -> Math.min(one.applyAsDouble(choice), other.applyAsDouble(choice));
    }
  },
  /** A few devices, for as long a time as the size allows. */
  DEVICES {
    @Override
    IntToDoubleFunction ranking(Ground ground, int size, SplittableRandom random) {
      double[] order = random.doubles(ground.components()).toArray();
      int count =
          Math.min(
              order.length,
              Math.max(1 + random.nextInt(3), (size + ground.cells() - 1) / ground.cells()));
      double last = Arrays.stream(order).sorted().toArray()[count - 1];
      IntToDoubleFunction window = ground.window(random);
      return choice -> order[choice % order.length] <= last ? window.applyAsDouble(choice) : NEVER;
    }
  },
  /** The cells beside the switches, which can then all shift together. */
  SWITCHES {
    @Override
    IntToDoubleFunction ranking(Ground ground, int size, SplittableRandom random) {
      double[] distance = ground.distanceToSwitches();
      IntToDoubleFunction window = ground.window(random);
      double[] weight = random.doubles(ground.components(), 1, 3).toArray();
      double reach = (double) size / ground.components() * (0.5 + random.nextDouble());
      return choice ->
          distance[choice] * weight[choice % weight.length] + window.applyAsDouble(choice) / reach;
    }
  },
  /** Where the linear relaxation would choose otherwise. */
  RELAXED {
    @Override
    IntToDoubleFunction ranking(Ground ground, int size, SplittableRandom random) {
      IntToDoubleFunction some =
          random.nextBoolean() ? ground.window(random) : DEVICES.ranking(ground, size * 4, random);
      return choice -> ground.disagrees()[choice] ? some.applyAsDouble(choice) : NEVER;
    }
  };

  private static final double NEVER = Double.POSITIVE_INFINITY;

  /**
   * The control to be changed.
   *
   * @param disagrees for each choice, whether the relaxation has another value
   * @param broken the cell of each limit that the control breaks, in the order of time
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Ground(int components, double[] control, boolean[] disagrees, int[] broken) {
    /** Ranks the choices by their distance in time from some cell. */
    IntToDoubleFunction window(SplittableRandom random) {
      int centre = somewhere(random);
      return choice -> Math.abs(choice / components - centre);
    }

    /** Any cell; or, while limits are broken, mostly one at or a little before an early breach. */
    private int somewhere(SplittableRandom random) {
      if (broken.length == 0 || random.nextInt(4) == 0) {
        return random.nextInt(cells());
      }
      double early = random.nextDouble();
      return broken[(int) (early * early * broken.length)] - random.nextInt(4);
    }

    int cells() {
      return control.length / components;
    }

    /** In cells, within each component. The ends of the interval count as switches. */
    double[] distanceToSwitches() {
      double[] distance = new double[control.length];
      for (int i = 0; i < control.length; i++) {
        boolean goesOn = i >= components && control[i] == control[i - components];
        distance[i] = goesOn ? distance[i - components] + 1 : i < components ? 2 : 1;
      }
      for (int i = control.length - 1; i >= 0; i--) {
        int next = i + components;
        distance[i] =
            Math.min(
                distance[i],
                next >= control.length ? 2 : control[i] == control[next] ? distance[next] + 1 : 1);
      }
      return distance;
    }
  }

  /** For each cell, how many cells away the nearest free choice is. */
  static int[] distances(boolean[] free, int cells) {
    int components = free.length / cells;
    int[] distance = new int[cells];
    for (int cell = 0; cell < cells; cell++) {
      boolean isFree =
          IntStream.range(cell * components, (cell + 1) * components).anyMatch(i -> free[i]);
      distance[cell] = isFree ? 0 : cell == 0 ? cells : distance[cell - 1] + 1;
    }
    for (int cell = cells - 2; cell >= 0; cell--) {
      distance[cell] = Math.min(distance[cell], distance[cell + 1] + 1);
    }
    return distance;
  }

  abstract IntToDoubleFunction ranking(Ground ground, int size, SplittableRandom random);

  /** For each choice, whether it is free. */
  boolean[] pick(Ground ground, int size, SplittableRandom random) {
    double[] ranks =
        IntStream.range(0, ground.control().length)
            .mapToDouble(ranking(ground, size, random))
            .toArray();
    boolean[] free = new boolean[ranks.length];
    IntStream.range(0, ranks.length)
        .filter(choice -> ranks[choice] < NEVER)
        .boxed()
        .sorted(Comparator.comparingDouble(choice -> ranks[choice]))
        .limit(size)
        .forEach(choice -> free[choice] = true);
    return free;
  }
}
