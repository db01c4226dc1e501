package org.slipsolver.core.input;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.GraphMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Subproblem;

/** Reads a subproblem from JSON. */
public final class SubproblemFile {
  private SubproblemFile() {}

  /** Where α or the radius is given here, the file need not have it. */
  public static Subproblem read(Path file, OptionalDouble alpha, OptionalDouble radius) {
    Map<String, Object> entries = Documents.json(file);
    alpha.ifPresent(value -> entries.put("alpha", value));
    radius.ifPresent(value -> entries.put("radius", value));
    TableSettings keys = new TableSettings(file.toString(), file, "", entries);
    Subproblem subproblem = keys.located(() -> build(keys));
    keys.rejectUnknownKeys();
    return subproblem;
  }

  private static Subproblem build(TableSettings keys) {
    Levels levels = keys.levels("levels");
    double[] costs =
        Arrays.stream(vectors(keys, "cost", levels)).flatMapToDouble(Arrays::stream).toArray();
    double[][] values = vectors(keys, "current", levels);
    int[] current =
        IntStream.range(0, values.length)
            .map(
                cell ->
                    levels
                        .indexOf(values[cell])
                        .orElseThrow(
                            () ->
                                keys.error(
                                    "current[" + cell + "]",
                                    Arrays.toString(values[cell])
                                        + " is none of the levels "
                                        + levels)))
            .toArray();
    ControlSpace.Builder space = ControlSpace.builder(mesh(keys, current.length), levels);
    if (keys.has("level_costs")) {
      space.levelCosts(keys.numbers("level_costs"));
    }
    keys.applyNormAndBoundary(space);
    return Subproblem.of(
        space.build(), keys.number("alpha"), keys.number("radius"), costs, current);
  }

  private static double[][] vectors(TableSettings keys, String key, Levels levels) {
    double[][] vectors = keys.vectors(key);
    for (int cell = 0; cell < vectors.length; cell++) {
      if (vectors[cell].length != levels.components()) {
        throw keys.error(
            key + "[" + cell + "]",
            "has "
                + vectors[cell].length
                + " components, but the levels have "
                + levels.components());
      }
    }
    return vectors;
  }

  private static GraphMesh mesh(TableSettings keys, int cells) {
    double[] measures =
        keys.has("measure")
            ? keys.numbers("measure")
            : DoubleStream.generate(() -> 1).limit(cells).toArray();
    if (measures.length != cells) {
      throw keys.error("measure", "has " + measures.length + " entries, but current has " + cells);
    }
    if (!keys.has("facets")) {
      return GraphMesh.chain(measures);
    }
    double[][] facets = keys.vectors("facets");
    for (double[] facet : facets) {
      if (facet.length != 3 || facet[0] != (int) facet[0] || facet[1] != (int) facet[1]) {
        throw keys.error(
            "facets", Arrays.toString(facet) + " is not of the form [cell, cell, length]");
      }
    }
    return GraphMesh.of(
        measures,
        Arrays.stream(facets).mapToInt(facet -> (int) facet[0]).toArray(),
        Arrays.stream(facets).mapToInt(facet -> (int) facet[1]).toArray(),
        Arrays.stream(facets).mapToDouble(facet -> facet[2]).toArray());
  }
}
