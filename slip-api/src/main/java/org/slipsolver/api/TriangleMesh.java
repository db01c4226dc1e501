package org.slipsolver.api;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Triangles in the plane. Two triangles with two corners in common share a facet. */
public final class TriangleMesh implements Discretization {
  private final double[] x;
  private final double[] y;
  private final int[] corners;
  private final GraphMesh graph;

  private TriangleMesh(double[] x, double[] y, int[] corners) {
    this.x = x;
    this.y = y;
    this.corners = corners;
    this.graph = connect();
  }

  /** Triangle T has the vertices {@code corners[3T]}, {@code [3T + 1]} and {@code [3T + 2]}. */
  public static TriangleMesh of(double[] x, double[] y, int[] corners) {
    Require.length("y", y.length, x.length);
    Require.length("corners", corners.length, 3 * Require.cells(corners.length / 3));
    for (int corner : corners) {
      if (corner < 0 || corner >= x.length) {
        throw new BadInputException(
            "corner " + corner + " is none of the " + x.length + " vertices");
      }
    }
    return new TriangleMesh(
        Require.finiteCopy("x", x), Require.finiteCopy("y", y), corners.clone());
  }

  public int vertices() {
    return x.length;
  }

  public double x(int vertex) {
    return x[vertex];
  }

  public double y(int vertex) {
    return y[vertex];
  }

  /** The vertex at corner 0, 1 or 2 of a cell. */
  public int corner(int cell, int corner) {
    return corners[3 * cell + corner];
  }

  @Override
  public int cells() {
    return graph.cells();
  }

  @Override
  public double measure(int cell) {
    return graph.measure(cell);
  }

  @Override
  public int facets() {
    return graph.facets();
  }

  @Override
  public int firstCell(int facet) {
    return graph.firstCell(facet);
  }

  @Override
  public int secondCell(int facet) {
    return graph.secondCell(facet);
  }

  @Override
  public double length(int facet) {
    return graph.length(facet);
  }

  private GraphMesh connect() {
    double[] areas = new double[corners.length / 3];
    Arrays.setAll(areas, this::area);
    IntStream.Builder firstCells = IntStream.builder();
    IntStream.Builder secondCells = IntStream.builder();
    DoubleStream.Builder lengths = DoubleStream.builder();
    Map<Long, Integer> owners = new HashMap<>();
    for (int side = 0; side < corners.length; side++) {
      int a = corners[side];
      int b = corner(side / 3, (side + 1) % 3);
      long edge = (long) Math.min(a, b) * x.length + Math.max(a, b);
      Integer owner = owners.put(edge, owners.containsKey(edge) ? -1 : side / 3);
      if (owner != null) {
        if (owner < 0) {
          throw new BadInputException(
              "more than two triangles share the edge from vertex " + a + " to " + b);
        }
        firstCells.add(owner);
        secondCells.add(side / 3);
        lengths.add(Math.hypot(x[a] - x[b], y[a] - y[b]));
      }
    }
    return GraphMesh.of(
        areas,
        firstCells.build().toArray(),
        secondCells.build().toArray(),
        lengths.build().toArray());
  }

  private double area(int cell) {
    int a = corner(cell, 0);
    int b = corner(cell, 1);
    int c = corner(cell, 2);
    double area = Math.abs((x[b] - x[a]) * (y[c] - y[a]) - (x[c] - x[a]) * (y[b] - y[a])) / 2;
    if (area == 0) {
      throw new BadInputException("triangle " + cell + " has no area");
    }
    return area;
  }
}
