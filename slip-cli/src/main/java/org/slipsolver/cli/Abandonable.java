package org.slipsolver.cli;

import com.google.common.base.Throwables;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/** Work that has no control to save, so that Ctrl-C need not wait for it. */
final class Abandonable {
  private static final int POLL_MILLIS = 20;

  private Abandonable() {}

  /**
   * Does the work on another thread.
   *
   * @throws CancellationException at Ctrl-C, after interrupting the work
   */
  static <T> T call(Main main, Supplier<T> work) {
    FutureTask<T> task = new FutureTask<>(work::get);
    Thread thread = new Thread(task, "slip-abandonable");
    thread.setDaemon(true);
    thread.start();
    while (!main.cancelled.get()) {
      try {
        return task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException expected) {
        // Time to look for Ctrl-C again.
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        break;
      } catch (ExecutionException e) {
        Throwables.throwIfUnchecked(Objects.requireNonNull(e.getCause()));
        throw new IllegalStateException(e);
      }
    }
    thread.interrupt();
    throw new CancellationException();
  }
}
