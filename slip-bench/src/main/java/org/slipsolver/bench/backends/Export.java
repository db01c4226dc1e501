package org.slipsolver.bench.backends;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.GraphMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Subproblem;
import org.slipsolver.report.format.Folder;
import org.slipsolver.report.format.Json;

/** A file format for subproblems. */
public enum Export {
  JSON,
  LP,
  MPS;

  static final String FOLDER = "subproblems";

  void save(Folder folder, int number, Subproblem subproblem) {
    folder.save(
        String.format(Locale.ROOT, "%s/%05d.%s", FOLDER, number, Json.word(this)),
        text(subproblem));
  }

  String text(Subproblem subproblem) {
    return switch (this) {
      case JSON -> Json.text(json(subproblem)) + "\n";
      case LP -> new ModelText(subproblem).lp();
      case MPS -> new ModelText(subproblem).mps();
    };
  }

  private static Json json(Subproblem subproblem) {
    ControlSpace space = subproblem.space();
    Levels levels = space.levels();
    GraphMesh mesh = space.graph();
    Json json =
        new Json()
            .withControl("levels", space, IntStream.range(0, levels.count()).toArray())
            .with("alpha", subproblem.alpha())
            .with("radius", subproblem.radius())
            .with(
                "norm",
                switch (space.norm()) {
                  case ONE -> 1;
                  case TWO -> 2;
                  case INFINITY -> "inf";
                })
            .withControl("current", space, subproblem.current())
            .with("measure", IntStream.range(0, mesh.cells()).mapToDouble(mesh::measure).toArray());
    if (subproblem.isPriced()) {
      double[] prices = subproblem.prices();
      int count = levels.count();
      json.with(
          "prices",
          IntStream.range(0, mesh.cells())
              .mapToObj(cell -> Arrays.copyOfRange(prices, cell * count, (cell + 1) * count))
              .toList());
    } else {
      json.withCells("cost", space, subproblem.costs());
    }
    if (space.hasRules()) {
      json.with("rules", RulesJson.of(space));
    }
    if (!space.isUnitChain()) {
      json.with(
          "facets",
          IntStream.range(0, mesh.facets())
              .mapToObj(
                  facet ->
                      new double[] {
                        mesh.firstCell(facet), mesh.secondCell(facet), mesh.length(facet)
                      })
              .toList());
    }
    if (space.hasBoundary()) {
      json.with(
          "boundary",
          new Json().with("left", space.leftBoundary()).with("right", space.rightBoundary()));
    }
    if (space.hasLevelCosts()) {
      json.with(
          "level_costs",
          IntStream.range(0, levels.count()).mapToDouble(space::levelCost).toArray());
    }
    return json;
  }
}
