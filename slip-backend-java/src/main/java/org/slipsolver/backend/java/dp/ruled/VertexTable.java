package org.slipsolver.backend.java.dp.ruled;

import java.util.Arrays;

/** The vertices found so far at one position, by their state, level and deadline. */
final class VertexTable {
  private long[] states = new long[8];
  private int[] levels = new int[8];
  private int[] deadlines = new int[8];
  private int[] vertices = new int[8];

  /** An open hash table of entries plus one, at most half full. */
  private int[] slots = new int[16];

  private int size;

  /** The vertex with this key, which is the fresh one if there was none. */
  int find(long state, int level, int deadline, int fresh) {
    if (size == states.length) {
      grow();
    }
    int slot = slot(state, level, deadline);
    if (slots[slot] == 0) {
      states[size] = state;
      levels[size] = level;
      deadlines[size] = deadline;
      vertices[size] = fresh;
      slots[slot] = ++size;
    }
    return vertices[slots[slot] - 1];
  }

  int size() {
    return size;
  }

  long state(int entry) {
    return states[entry];
  }

  int level(int entry) {
    return levels[entry];
  }

  int deadline(int entry) {
    return deadlines[entry];
  }

  int vertex(int entry) {
    return vertices[entry];
  }

  /** The entries from the latest deadline to the earliest, and otherwise in the order found. */
  int[] byDeadline() {
    long[] keys = new long[size];
    for (int entry = 0; entry < size; entry++) {
      keys[entry] = ((long) -deadlines[entry] << Integer.SIZE) | entry;
    }
    Arrays.sort(keys);
    int[] entries = new int[size];
    for (int i = 0; i < size; i++) {
      entries[i] = (int) keys[i];
    }
    return entries;
  }

  private int slot(long state, int level, int deadline) {
    long mixed = ((state * 0x9E3779B97F4A7C15L) + level + 1024L * deadline) * 0xD6E8FEB86659FD93L;
    int slot = (int) (mixed >>> Integer.SIZE) & (slots.length - 1);
    for (int entry; (entry = slots[slot] - 1) >= 0; slot = (slot + 1) & (slots.length - 1)) {
      if (states[entry] == state && levels[entry] == level && deadlines[entry] == deadline) {
        break;
      }
    }
    return slot;
  }

  private void grow() {
    states = Arrays.copyOf(states, 2 * size);
    levels = Arrays.copyOf(levels, 2 * size);
    deadlines = Arrays.copyOf(deadlines, 2 * size);
    vertices = Arrays.copyOf(vertices, 2 * size);
    slots = new int[4 * size];
    for (int entry = 0; entry < size; entry++) {
      slots[slot(states[entry], levels[entry], deadlines[entry])] = entry + 1;
    }
  }
}
