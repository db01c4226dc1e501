package org.slipsolver.backend.ortools;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.slipsolver.api.engine.MilpRun;
import org.slipsolver.api.model.Milp;
import org.slipsolver.api.model.MilpAnswer;

/**
 * The process behind a {@link Worker}. It reads requests from stdin and ends as soon as that
 * closes, also in a solve. It replies on stdout in marked lines, among whatever the engine prints
 * there.
 */
final class WorkerMain {
  static final String READY = "@slip-ready";
  static final String IMPROVED = "@slip-improved ";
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
      Consumer<MilpRun> engine = load(Engine.valueOf(arguments[0]), Path.of(arguments[1]));
      // The first solve loads many classes, which must not count as overrunning a time limit.
      new Replies().encode(smallRequest().solve(engine, unused -> {}));
      reply(READY);
      ExecutorService solver = Executors.newSingleThreadExecutor();
      ObjectInputStream requests = new ObjectInputStream(System.in);
      while (true) {
        Request request = (Request) requests.readObject();
        solver.execute(() -> solve(engine, request));
      }
    } catch (IOException | ClassNotFoundException | RuntimeException | Error e) {
      reply(FAILED + e);
    }
    Runtime.getRuntime().halt(0);
  }

  private static Consumer<MilpRun> load(Engine engine, Path library) {
    for (String name : WINDOWS_LIBRARIES) {
      Path needed = library.resolveSibling(name + ".dll");
      if (Files.exists(needed)) {
        System.load(needed.toString());
      }
    }
    if (engine == Engine.WRAPPED_CBC || engine == Engine.CP_SAT) {
      System.load(library.toString());
    }
    return switch (engine) {
      case HIGHS -> new HighsEngine(library)::search;
      case CBC -> new CbcEngine(library)::search;
      case WRAPPED_CBC -> WrappedCbcEngine::search;
      case CP_SAT -> run -> new CpSatEngine(run).search();
    };
  }

  private static Request smallRequest() {
    Milp.Column column = new Milp.Column("", 0, 1, -1, true);
    Milp.Row row = new Milp.Row("", new int[] {0, 1}, new double[] {1, 1}, 0, 1);
    Milp model = new Milp(List.of(column, column), List.of(row), 0);
    return new Request(model, new double[2], 1, Long.MAX_VALUE, Long.MAX_VALUE, true, 1, 0, 1);
  }

  private static void solve(Consumer<MilpRun> engine, Request request) {
    try {
      Replies replies = new Replies();
      MilpAnswer answer = request.solve(engine, news -> reply(IMPROVED + replies.encode(news)));
      reply(SOLVED + replies.encode(answer));
    } catch (RuntimeException | Error e) {
      reply(FAILED + e);
    }
  }

  private static void reply(String line) {
    System.out.print("\n" + line + "\n");
    System.out.flush();
  }
}
