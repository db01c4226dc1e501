package org.slipsolver.backend.ortools;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;
import org.slipsolver.api.Limits;
import org.slipsolver.api.engine.MilpRun;
import org.slipsolver.api.model.NativeCache;

/** Lends each solve a {@link Worker} of its own, and keeps idle ones for a while. */
final class Workers {
  private static final int IDLE_SECONDS = 30;
  private static final int START_SECONDS = 60;
  private static final double SPARE_LEAD_SECONDS = 1;
  private static final int START_ATTEMPTS = 3;
  private static final Map<Engine, Deque<Idle>> IDLE = new ConcurrentHashMap<>();
  private static final Set<Engine> LOADED = ConcurrentHashMap.newKeySet();

  static {
    // A JVM is slow to exit while a thread waits for a child.
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(Workers::endIdle));
    } catch (IllegalStateException exiting) {
      // Workers end with this JVM in any case.
    }
  }

  private Workers() {}

  static Optional<String> whyUnavailable(Engine engine) {
    try {
      if (!LOADED.contains(engine)) {
        giveBack(engine, loaded(engine));
        LOADED.add(engine);
      }
      return Optional.empty();
    } catch (IOException | LinkageError e) {
      return Optional.of(
          engine.title
              + " does not load ("
              + e.getMessage()
              + "); it needs the jars ortools-"
              + NativeCache.platform()
              + ", ortools-java, protobuf-java and jna on the classpath");
    }
  }

  static void search(Engine engine, MilpRun run) {
    Limits limits = run.limits();
    try {
      Worker worker = borrow(engine);
      CompletableFuture<Boolean> late = startSpareIfLate(engine, limits.remainingSeconds());
      try {
        worker.search(run);
        if (worker.isAlive()) {
          giveBack(engine, worker);
        }
      } catch (IOException | RuntimeException | Error e) {
        worker.end();
        throw e;
      } finally {
        late.cancel(false);
      }
    } catch (IOException e) {
      if (!limits.isCancelled()) {
        throw new UncheckedIOException(engine.title + ": " + e.getMessage(), e);
      }
    }
  }

  /**
   * A solve that nears its limit may overrun it and lose its worker. A spare one loads meanwhile,
   * so that this does not use up the time of the next solve. Cancel the result once the solve is
   * over.
   */
  private static CompletableFuture<Boolean> startSpareIfLate(Engine engine, double seconds) {
    CompletableFuture<Boolean> late = new CompletableFuture<>();
    if (Double.isFinite(seconds)) {
      long millis = (long) (1000 * Math.max(seconds / 4, seconds - SPARE_LEAD_SECONDS));
      var unused =
          late.completeOnTimeout(true, millis, TimeUnit.MILLISECONDS)
              .thenRun(() -> startSpare(engine));
    }
    return late;
  }

  private static void startSpare(Engine engine) {
    try {
      if (idle(engine).isEmpty()) {
        giveBack(engine, Worker.start(engine));
      }
    } catch (IOException e) {
      // The solve that needs a worker tries again, and reports the fault.
    }
  }

  private static Worker loaded(Engine engine) throws IOException {
    // A start that Ctrl-C cuts short says nothing about the engine.
    for (int attempt = 0; attempt < START_ATTEMPTS; attempt++) {
      Worker worker = Worker.start(engine);
      if (worker.awaitReady(Limits.none().withTimeLimit(START_SECONDS))) {
        return worker;
      }
      worker.end();
    }
    throw new IOException("its process was stopped while starting");
  }

  private static Worker borrow(Engine engine) throws IOException {
    for (Idle idle = idle(engine).poll(); idle != null; idle = idle(engine).poll()) {
      idle.expiry().cancel(false);
      if (idle.worker().isAlive()) {
        return idle.worker();
      }
    }
    return Worker.start(engine);
  }

  private static void giveBack(Engine engine, Worker worker) {
    Idle idle = new Idle(worker, new CompletableFuture<>());
    idle(engine).push(idle);
    var unused =
        idle.expiry()
            .completeOnTimeout(true, IDLE_SECONDS, TimeUnit.SECONDS)
            .thenRun(
                () -> {
                  if (idle(engine).remove(idle)) {
                    worker.end();
                  }
                });
  }

  private static void endIdle() {
    IDLE.values().forEach(waiting -> waiting.forEach(idle -> idle.expiry().complete(true)));
  }

  private static Deque<Idle> idle(Engine engine) {
    return IDLE.computeIfAbsent(engine, unused -> new ConcurrentLinkedDeque<>());
  }

  private record Idle(Worker worker, CompletableFuture<Boolean> expiry) {}
}
