package org.slipsolver.problems.plane;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.slipsolver.api.TriangleMesh;

/**
 * Numbers the inner vertices of a mesh by nested dissection, which keeps a Cholesky factor sparse.
 */
final class Dissection {
  private static final int LEAF = 8;

  private final TriangleMesh mesh;

  /** Each vertex's neighbours, once for each triangle that holds both, sorted. */
  private final int[][] neighbours;

  private final int[] numbers;
  private final boolean[] marked;
  private int count;

  private Dissection(TriangleMesh mesh) {
    this.mesh = mesh;
    numbers = new int[mesh.vertices()];
    marked = new boolean[mesh.vertices()];
    neighbours = new int[mesh.vertices()][];
    int[] left = new int[mesh.vertices()];
    for (int i = 0; i < 3 * mesh.cells(); i++) {
      left[mesh.corner(i / 3, i % 3)] += 2;
    }
    Arrays.setAll(neighbours, vertex -> new int[left[vertex]]);
    for (int i = 0; i < 3 * mesh.cells(); i++) {
      int vertex = mesh.corner(i / 3, i % 3);
      neighbours[vertex][--left[vertex]] = mesh.corner(i / 3, (i + 1) % 3);
      neighbours[vertex][--left[vertex]] = mesh.corner(i / 3, (i + 2) % 3);
    }
    Arrays.stream(neighbours).forEach(Arrays::sort);
  }

  /** A number from 0 for each inner vertex, and -1 for those on the boundary or in no triangle. */
  static int[] numbers(TriangleMesh mesh) {
    Dissection dissection = new Dissection(mesh);
    Arrays.fill(dissection.numbers, -1);
    dissection.number(IntStream.range(0, mesh.vertices()).filter(dissection::isInner).toArray());
    return dissection.numbers;
  }

  /** Whether every edge at the vertex lies in two triangles. */
  private boolean isInner(int vertex) {
    int[] around = neighbours[vertex];
    return around.length > 0
        && IntStream.range(0, around.length / 2).allMatch(i -> around[2 * i] == around[2 * i + 1]);
  }

  /** Numbers both halves first, then the vertices that separate them. */
  private void number(int[] vertices) {
    int[] last = vertices;
    if (vertices.length > LEAF) {
      int[] sorted = alongLongerSide(vertices);
      int[] lower = Arrays.copyOf(sorted, sorted.length / 2);
      int[] upper = Arrays.copyOfRange(sorted, lower.length, sorted.length);
      Arrays.stream(upper).forEach(vertex -> marked[vertex] = true);
      last = Arrays.stream(lower).filter(this::touchesMarked).toArray();
      int[] rest = Arrays.stream(lower).filter(vertex -> !touchesMarked(vertex)).toArray();
      Arrays.stream(upper).forEach(vertex -> marked[vertex] = false);
      number(rest);
      number(upper);
    }
    for (int vertex : last) {
      numbers[vertex] = count++;
    }
  }

  private boolean touchesMarked(int vertex) {
    for (int other : neighbours[vertex]) {
      if (marked[other]) {
        return true;
      }
    }
    return false;
  }

  private int[] alongLongerSide(int[] vertices) {
    var x = Arrays.stream(vertices).mapToDouble(mesh::x).summaryStatistics();
    var y = Arrays.stream(vertices).mapToDouble(mesh::y).summaryStatistics();
    boolean wide = x.getMax() - x.getMin() > y.getMax() - y.getMin();
    return Arrays.stream(vertices)
        .boxed()
        .sorted(Comparator.comparingDouble(vertex -> wide ? mesh.x(vertex) : mesh.y(vertex)))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
