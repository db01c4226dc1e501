package org.slipsolver.core.input;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.GraphMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Subproblem;
import org.slipsolver.tables.text.Documents;

/** Reads a subproblem from JSON. */
public final class SubproblemFile {
  private SubproblemFile() {}

  /** Where α or the radius is given here, the file need not have it. */
  public static Subproblem read(Path file, OptionalDouble alpha, OptionalDouble radius) {
    Map<String, Object> entries = Documents.json(file);
    alpha.ifPresent(value -> entries.put("alpha", value));
    radius.ifPresent(value -> entries.put("radius", value));
    return TableSettings.read(file, entries, SubproblemFile::build);
  }

  private static Subproblem build(TableSettings keys) {
    Levels levels = keys.levels("levels");
    boolean priced = keys.has("prices");
    if (priced && keys.has("cost")) {
      throw keys.error("prices", "give either cost or prices, not both");
    }
    double[][] costs =
        priced
            ? vectors(keys, "prices", levels.count(), "entries, but the number of levels is")
            : vectors(keys, "cost", levels);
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
    ControlSpace.Builder bare = ControlSpace.builder(mesh(keys, current.length), levels);
    ControlSpace space = SpaceTable.read(keys, controlNames(keys, levels.components()), bare);
    double[] flat = Arrays.stream(costs).flatMapToDouble(Arrays::stream).toArray();
    return priced
        ? Subproblem.priced(space, keys.number("alpha"), keys.number("radius"), flat, current)
        : Subproblem.of(space, keys.number("alpha"), keys.number("radius"), flat, current);
  }

  /** The names under which components have rules of their own. */
  private static List<String> controlNames(TableSettings keys, int components) {
    if (!keys.has("controls")) {
      return IntStream.rangeClosed(1, components).mapToObj(k -> "control" + k).toList();
    }
    List<String> names = keys.texts("controls");
    if (names.size() != components || Set.copyOf(names).size() != components) {
      throw keys.error("controls", "needs " + components + " different names, but is " + names);
    }
    return names;
  }

  private static double[][] vectors(TableSettings keys, String key, Levels levels) {
    return vectors(keys, key, levels.components(), "components, but the levels have");
  }

  private static double[][] vectors(TableSettings keys, String key, int length, String mismatch) {
    double[][] vectors = keys.vectors(key);
    for (int cell = 0; cell < vectors.length; cell++) {
      if (vectors[cell].length != length) {
        throw keys.error(
            key + "[" + cell + "]", "has " + vectors[cell].length + " " + mismatch + " " + length);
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
