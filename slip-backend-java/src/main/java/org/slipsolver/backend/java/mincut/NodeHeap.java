package org.slipsolver.backend.java.mincut;

import java.util.Arrays;

/** A binary heap of nodes, least key first, whose keys may change. */
final class NodeHeap {
  private final int[] nodes;
  private final double[] keys;
  private final int[] places;
  private int size;

  NodeHeap(int capacity) {
    nodes = new int[capacity];
    keys = new double[capacity];
    places = new int[capacity];
    Arrays.fill(places, -1);
  }

  int size() {
    return size;
  }

  /** The least node is at place 0, and keys tend to grow with the place. */
  int at(int place) {
    return nodes[place];
  }

  void put(int node, double key) {
    settle(places[node] < 0 ? size++ : places[node], node, key);
  }

  void remove(int node) {
    int place = places[node];
    if (place >= 0) {
      places[node] = -1;
      if (place < --size) {
        settle(place, nodes[size], keys[size]);
      }
    }
  }

  /** Removes and returns the least node. */
  int poll() {
    int node = nodes[0];
    remove(node);
    return node;
  }

  void clear() {
    while (size > 0) {
      places[nodes[--size]] = -1;
    }
  }

  private void settle(int hole, int node, double key) {
    int place = hole;
    while (place > 0 && keys[(place - 1) / 2] > key) {
      place = fill(place, (place - 1) / 2);
    }
    for (int child = 2 * place + 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && keys[child + 1] < keys[child]) {
        child++;
      }
      if (keys[child] >= key) {
        break;
      }
      place = fill(place, child);
    }
    nodes[place] = node;
    keys[place] = key;
    places[node] = place;
  }

  private int fill(int hole, int from) {
    nodes[hole] = nodes[from];
    keys[hole] = keys[from];
    places[nodes[hole]] = hole;
    return from;
  }
}
