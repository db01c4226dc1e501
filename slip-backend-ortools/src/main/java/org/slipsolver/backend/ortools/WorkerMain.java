package org.slipsolver.backend.ortools;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.slipsolver.api.model.Solution;

/**
 * The process behind a {@link Worker}. It reads jobs from stdin and ends as soon as that closes,
 * also in a solve. It replies on stdout in marked lines, among whatever the engine prints there.
 */
final class WorkerMain {
  static final String READY = "@slip-ready";
  static final String SOLVED = "@slip-solved ";
  static final String FAILED = "@slip-failed ";

  /** Windows does not look beside a library for those that it needs. In order of dependence. */
  private static final List<String> WINDOWS_LIBRARIES =
      List.of(
          "zlib1",
          "bz2",
          "abseil_dll",
          "re2",
          "libutf8_validity",
          "libprotobuf",
          "highs",
          "libscip",
          "ortools");

  private WorkerMain() {}

  /** Takes the engine's name and the path of its library. */
  public static void main(String[] arguments) {
    try {
      Function<Job, Solution> engine = load(Engine.valueOf(arguments[0]), Path.of(arguments[1]));
      reply(READY);
      ExecutorService solver = Executors.newSingleThreadExecutor();
      ObjectInputStream jobs = new ObjectInputStream(System.in);
      while (true) {
        Job job = (Job) jobs.readObject();
        solver.execute(() -> solve(engine, job));
      }
    } catch (IOException | ClassNotFoundException | RuntimeException | Error e) {
      reply(FAILED + e);
    }
    Runtime.getRuntime().halt(0);
  }

  private static Function<Job, Solution> load(Engine engine, Path library) {
    for (String name : WINDOWS_LIBRARIES) {
      Path needed = library.resolveSibling(name + ".dll");
      if (Files.exists(needed)) {
        System.load(needed.toString());
      }
    }
    if (engine == Engine.HIGHS) {
      return new HighsEngine(library)::solve;
    }
    System.load(library.toString());
    return engine == Engine.CBC ? CbcEngine::solve : CpSatEngine::solve;
  }

  private static void solve(Function<Job, Solution> engine, Job job) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(engine.apply(job));
      out.flush();
      reply(SOLVED + Base64.getEncoder().encodeToString(bytes.toByteArray()));
    } catch (IOException | RuntimeException | Error e) {
      reply(FAILED + e);
    }
  }

  private static void reply(String line) {
    System.out.print("\n" + line + "\n");
    System.out.flush();
  }
}
