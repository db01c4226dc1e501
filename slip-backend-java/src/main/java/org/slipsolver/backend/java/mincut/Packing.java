package org.slipsolver.backend.java.mincut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.Limits;

/**
 * Packs patches into a budget as in a knapsack, keeping the best packing of each class of size.
 * Patches that share a node, or that meet and go opposite ways, exclude each other. Others can only
 * gain from meeting, so a packing is at least as good as the sum of its patches.
 */
final class Packing {
  private static final int CLASSES = 128;
  private static final int MOST_PATCHES = 256;

  /** Local search can shrink a packing that is up to this many times the budget. */
  private static final double OVERFILL = 1.25;

  /** A shrunk packing is expected to keep its share of the size to this power. */
  private static final double SHRINKAGE = 1.2;

  /** A patch added to an earlier packing. The empty packing has no rest. */
  private record Pack(int patch, @Nullable Pack rest, double value, double size) {}

  private final Flips flips;
  private final double budget;
  private final List<Patch> patches = new ArrayList<>();
  private final @Nullable Pack[] packs = new Pack[CLASSES + 1];

  /**
   * For each node, one more than the last patch that holds it or goes the opposite way beside it.
   */
  private final int[] barred;

  Packing(Flips flips, List<Patch> offered, double budget, Limits limits) {
    this.flips = flips;
    this.budget = budget;
    barred = new int[flips.nodes()];
    packs[0] = new Pack(-1, null, 0, 0);
    List<Patch> useful =
        offered.stream()
            .filter(patch -> patch.value() < 0 && patch.size() <= OVERFILL * budget)
            .sorted(Comparator.comparingDouble(Patch::rate))
            .toList();
    for (int i = 0; i < useful.size() && patches.size() < MOST_PATCHES; i++) {
      if (i == 0 || !useful.get(i).isLike(useful.get(i - 1))) {
        CutShort.check(limits);
        add(useful.get(i));
      }
    }
  }

  /** The nodes of the most promising packings. */
  List<int[]> best(int count) {
    return Arrays.stream(packs)
        .filter(Objects::nonNull)
        .filter(pack -> pack.size() > 0)
        .sorted(Comparator.comparingDouble(this::promise))
        .limit(count)
        .map(this::nodes)
        .toList();
  }

  private double promise(Pack pack) {
    return pack.value() * Math.pow(Math.min(1, budget / pack.size()), SHRINKAGE);
  }

  private int[] nodes(Pack pack) {
    IntStream.Builder nodes = IntStream.builder();
    for (Pack at = pack; at.rest() != null; at = at.rest()) {
      Arrays.stream(patches.get(at.patch()).nodes()).forEach(nodes);
    }
    return nodes.build().toArray();
  }

  /** Goes down the classes, so that no packing gets the patch twice. */
  private void add(Patch patch) {
    patches.add(patch);
    bar(patch);
    byte[] clashes = new byte[patches.size()];
    for (int from = CLASSES; from >= 0; from--) {
      Pack rest = packs[from];
      if (rest != null && rest.size() + patch.size() <= OVERFILL * budget) {
        double size = rest.size() + patch.size();
        double value = rest.value() + patch.value();
        int to = Math.min(CLASSES, (int) Math.ceil(size / (OVERFILL * budget) * CLASSES));
        Pack rival = packs[to];
        if ((rival == null || value < rival.value()) && fits(rest, clashes)) {
          packs[to] = new Pack(patches.size() - 1, rest, value, size);
        }
      }
    }
  }

  private void bar(Patch patch) {
    Network network = flips.network;
    for (int node : patch.nodes()) {
      barred[node] = patches.size();
      for (int arc = network.first[node]; arc < network.first[node + 1]; arc++) {
        if (flips.start[network.head[arc]] != flips.start[node]) {
          barred[network.head[arc]] = patches.size();
        }
      }
    }
  }

  /** Notes in {@code clashes} each patch that it tests: 1 if the newest bars it, else -1. */
  private boolean fits(Pack pack, byte[] clashes) {
    for (Pack at = pack; at.rest() != null; at = at.rest()) {
      if (clashes[at.patch()] == 0) {
        clashes[at.patch()] = (byte) (isBarred(patches.get(at.patch())) ? 1 : -1);
      }
      if (clashes[at.patch()] > 0) {
        return false;
      }
    }
    return true;
  }

  private boolean isBarred(Patch patch) {
    for (int node : patch.nodes()) {
      if (barred[node] == patches.size()) {
        return true;
      }
    }
    return false;
  }
}
