package org.slipsolver.backend.java.bnb;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.Limits;

/** The work done, the limits and the threads of one solve. Only the solving thread counts work. */
final class Effort implements AutoCloseable {
  final Limits limits;
  private @Nullable ExecutorService pool;
  private long spent;

  Effort(Limits limits) {
    this.limits = limits;
  }

  void spend(long operations) {
    spent += operations;
  }

  long spent() {
    return spent;
  }

  long left() {
    return Math.max(0, limits.work() - spent);
  }

  boolean isOver() {
    return left() == 0 || limits.shouldStop();
  }

  /** Runs independent tasks, side by side if the limits allow, and waits for them all. */
  void runAll(List<Runnable> tasks) {
    if (limits.threads() == 1 || tasks.size() == 1) {
      tasks.forEach(Runnable::run);
      return;
    }
    ExecutorService threads =
        pool == null
            ? Executors.newFixedThreadPool(Math.min(limits.threads(), Search.LANES))
            : pool;
    pool = threads;
    CompletableFuture.allOf(
            tasks.stream()
                .map(task -> CompletableFuture.runAsync(task, threads))
                .toArray(CompletableFuture<?>[]::new))
        .join();
  }

  @Override
  public void close() {
    if (pool != null) {
      pool.shutdown();
    }
  }
}
