package org.slipsolver.core.smooth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The directions along a face of a {@link Region}. Its vectors are kept in short arrays, since most
 * entries are at a bound near a minimum.
 */
public final class Face {
  /** Entries of the short form that keep their sum, or else move as one. */
  private record Group(int first, int end, boolean keepsSum) {}

  private final int[] entries;
  private final List<Group> groups = new ArrayList<>();
  private int size;

  Face(Region region, double[] x) {
    entries = new int[x.length];
    region.describeFace(x, this);
  }

  /** Adds an entry that moves on its own. */
  public void addFree(int entry) {
    entries[size++] = entry;
  }

  /** Adds the entries of a range, which move as one. */
  public void addTied(int from, int to) {
    if (to - from > 1) {
      groups.add(new Group(size, size + to - from, false));
    }
    for (int entry = from; entry < to; entry++) {
      addFree(entry);
    }
  }

  /** Adds the positive entries of a range, which keep their sum. */
  void addSimplex(double[] x, int from, int to) {
    int first = size;
    for (int entry = from; entry < to; entry++) {
      if (x[entry] > 0) {
        addFree(entry);
      }
    }
    if (size - first > 1) {
      groups.add(new Group(first, size, true));
    } else {
      size = first;
    }
  }

  boolean isSameAs(Face other) {
    return Arrays.equals(entries, 0, size, other.entries, 0, other.size)
        && groups.equals(other.groups);
  }

  /** This face's entries of a whole vector. */
  double[] pick(double[] whole) {
    double[] part = new double[size];
    for (int i = 0; i < size; i++) {
      part[i] = whole[entries[i]];
    }
    return part;
  }

  /** The part of a whole vector that lies along this face, in short form. */
  double[] project(double[] whole) {
    double[] part = pick(whole);
    for (Group group : groups) {
      double sum = 0;
      for (int i = group.first(); i < group.end(); i++) {
        sum += part[i];
      }
      double mean = sum / (group.end() - group.first());
      for (int i = group.first(); i < group.end(); i++) {
        part[i] = group.keepsSum() ? part[i] - mean : mean;
      }
    }
    return part;
  }

  /** Subtracts a vector in short form from a whole one. */
  void subtract(double[] whole, double[] part) {
    for (int i = 0; i < size; i++) {
      whole[entries[i]] -= part[i];
    }
  }
}
