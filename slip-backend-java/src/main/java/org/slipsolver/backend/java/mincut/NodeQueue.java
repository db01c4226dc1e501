package org.slipsolver.backend.java.mincut;

/** A first-in, first-out queue that holds each node at most once. */
final class NodeQueue {
  private final int[] ring;
  private final boolean[] queued;
  private int front;
  private int back;

  NodeQueue(int nodes) {
    ring = new int[nodes + 1];
    queued = new boolean[nodes];
  }

  boolean isEmpty() {
    return front == back;
  }

  void add(int node) {
    if (!queued[node]) {
      queued[node] = true;
      ring[back] = node;
      back = back == queued.length ? 0 : back + 1;
    }
  }

  int poll() {
    int node = ring[front];
    front = front == queued.length ? 0 : front + 1;
    queued[node] = false;
    return node;
  }
}
