package org.slipsolver.bench.backends;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.GraphMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Subproblem;
import org.slipsolver.api.model.Milp;
import org.slipsolver.api.model.MilpFormat;
import org.slipsolver.api.model.TripModel;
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
      case LP -> model(MilpFormat.LP, TripModel.of(subproblem));
      case MPS -> model(MilpFormat.MPS, TripModel.of(subproblem));
    };
  }

  /** The linear model that the MIP backends get, with its columns named for their moves. */
  private static String model(MilpFormat format, TripModel trip) {
    Milp model = trip.linear().toMilp();
    List<Milp.Column> columns = new ArrayList<>(model.columns());
    List<TripModel.Move> moves = trip.moves();
    for (int j = 0; j < moves.size(); j++) {
      TripModel.Move move = moves.get(j);
      String name = "m_" + move.cell() + "_" + move.from() + "_" + move.to();
      columns.set(j, new Milp.Column(name, 0, 1, columns.get(j).cost(), true));
    }
    return format.text(
        new Milp(columns, model.rows(), 0),
        "A trust-region subproblem of SLIP. Its value is the objective times scale.",
        "scale = " + trip.scale(),
        "m_C_A_B = 1 moves cell C from level A to level B, all counted from 0.");
  }

  private static Json json(Subproblem subproblem) {
    ControlSpace space = subproblem.space();
    if (space.hasDevices()) {
      throw new BadInputException(
          "a subproblem's JSON cannot hold devices; export as lp or mps instead");
    }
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
