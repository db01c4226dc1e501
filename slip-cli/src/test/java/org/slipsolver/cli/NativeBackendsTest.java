package org.slipsolver.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.IntegerSubproblemSolver;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Subproblem;
import org.slipsolver.api.model.Milp;
import org.slipsolver.api.model.MilpSearch;
import org.slipsolver.api.model.MilpSolver;
import org.slipsolver.contract.BruteForce;
import org.slipsolver.contract.Instances;
import org.slipsolver.contract.Milps;
import org.slipsolver.contract.SubproblemSolverContract;
import org.slipsolver.core.Plugins;
import org.slipsolver.core.discovery.Backends;

class NativeBackendsTest {
  private static final List<String> MODULES = List.of("scip", "ortools", "glpk");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"scip", "ortools", "glpk"})
  void oneBackendAloneDrivesSlipToTheKnownEnd(String id) throws Exception {
    SubproblemSolverContract.assumeAvailable(solver(id));
    JsonNode alone =
        slip(only(id), List.of(), "solve", "convolution", "--cells=32", "--method=slip");
    assertThat(alone.get("backend").asText()).isEqualTo(id);
    assertThat(alone.get("objective").asDouble()).isCloseTo(9.975e-3, within(1e-6));
  }

  @Test
  void allBackendsSolveSideBySideInOneJvm() {
    List<IntegerSubproblemSolver> solvers =
        MODULES.stream().map(NativeBackendsTest::solver).toList();
    solvers.forEach(SubproblemSolverContract::assumeAvailable);
    Instances from = new Instances(1);
    Subproblem subproblem = from.subproblem(ControlSpace.of(from.grid(), from.scalarLevels()));
    double minimum = BruteForce.minimum(subproblem);
    assertThat(minimum).isNegative();
    assertThat(solvers.parallelStream().map(solver -> solver.solve(subproblem, Limits.none())))
        .allSatisfy(
            answer ->
                assertThat(subproblem.value(answer.control())).isCloseTo(minimum, within(1e-9)));
  }

  @Test
  void backendsThatDoNotLoadSayWhatToInstallAndLeaveTheOthersWorking() throws Exception {
    JsonNode backends =
        slip(
            entry -> !entry.contains("protobuf-java"),
            List.of("-Dslip.glpk.jar=absent.jar", "-Dslip.scip.library=absent"),
            "backends");
    List<String> lines = new ArrayList<>();
    backends.forEach(
        b -> lines.add(b.get("id").asText() + " " + b.get("available") + " " + b.get("reason")));
    assertThat(lines)
        .anyMatch(line -> line.startsWith("dp true"))
        .anyMatch(line -> line.matches("glpk false .*absent.jar.*libglpk-java.*"))
        .anyMatch(line -> line.matches("scip false .*absent.*SLIP_SCIP_LIBRARY.*"))
        .anyMatch(line -> line.matches("ortools false .*protobuf-java.*"));
  }

  @Test
  void aLinearModelGoesToTheNamedBackendOrIsRefusedWithTheReason() {
    MODULES.forEach(id -> SubproblemSolverContract.assumeAvailable(solver(id)));
    Milp model = new Milp(List.of(Milps.real(0.5, 2, 3)), List.of(), 1);
    Plugins plugins = Plugins.discover();
    assertThat(new Backends(plugins, "auto").forMilp(model).id()).isEqualTo("scip");
    for (String id : MODULES) {
      MilpSolver named = new Backends(plugins, id).forMilp(model);
      assertThat(named.id()).isEqualTo(id);
      assertThat(named.solve(model, MilpSearch.whole(), Limits.none(), unused -> {}).bound())
          .isCloseTo(2.5, within(1e-9));
    }
    assertThatThrownBy(() -> new Backends(plugins, "dp").forMilp(model))
        .hasMessageContaining("'dp' does not solve a MILP");
    assertThatThrownBy(() -> new Backends(plugins, "ortools-cpsat").forMilp(model))
        .hasMessageContaining("would round this model");
  }

  private static IntegerSubproblemSolver solver(String id) {
    return ServiceLoader.load(IntegerSubproblemSolver.class).stream()
        .map(ServiceLoader.Provider::get)
        .filter(solver -> solver.id().equals(id))
        .findFirst()
        .orElseThrow();
  }

  private static Predicate<String> only(String module) {
    return entry -> !entry.contains("slip-backend-") || entry.contains("slip-backend-" + module);
  }

  /** Runs the command on part of the classpath. Its stdout must be one line of JSON. */
  private JsonNode slip(Predicate<String> kept, List<String> options, String... arguments)
      throws Exception {
    String classpath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(kept)
            .collect(Collectors.joining(File.pathSeparator));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-XX:TieredStopAtLevel=1");
    command.addAll(options);
    command.addAll(List.of("-cp", classpath, Main.class.getName()));
    command.addAll(List.of(arguments));
    command.add("--json");
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    int status = process.waitFor();
    assertThat(status).as(Files.readString(err)).isZero();
    assertThat(Files.readString(out)).hasLineCount(1);
    return new ObjectMapper().readTree(out.toFile());
  }
}
