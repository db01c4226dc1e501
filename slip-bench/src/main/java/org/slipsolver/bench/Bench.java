package org.slipsolver.bench;

import com.google.common.base.Throwables;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.Backend;
import org.slipsolver.api.BadInputException;
import org.slipsolver.core.Plugins;
import org.slipsolver.core.Slip;

/** What every benchmark works with: the plugins, a way to be stopped, and a line of progress. */
public record Bench(Plugins plugins, BooleanSupplier cancelled, Consumer<String> progress) {
  public Slip solver() {
    return Slip.solver(plugins).cancelWhen(cancelled);
  }

  public boolean isCancelled() {
    return cancelled.getAsBoolean();
  }

  @SuppressWarnings("AnnotateFormatMethod")
  public void say(String format, @Nullable Object... values) {
    progress.accept(String.format(Locale.ROOT, format, values));
  }

  /** Fails unless a backend has this id and loads. */
  public void requireBackend(String id) {
    Plugins.whyUnavailable(named(id, plugins.backends(), "there is no backend '" + id + "'"))
        .ifPresent(
            reason -> {
              throw new BadInputException("cannot use the backend " + id + ": " + reason);
            });
  }

  /** The backend of this id, which must load and be one of those that solve the task. */
  public <T extends Backend> T backend(String id, List<T> able, String task) {
    requireBackend(id);
    return named(id, able, "the backend '" + id + "' solves no " + task);
  }

  private static <T extends Backend> T named(String id, List<T> backends, String refusal) {
    List<String> ids = backends.stream().map(Backend::id).toList();
    if (!ids.contains(id)) {
      throw new BadInputException(refusal + "; choose from " + String.join(", ", ids));
    }
    return backends.get(ids.indexOf(id));
  }

  /** The results of a task on each item, in order. Once cancelled, it begins no further item. */
  public <T, R> List<R> inParallel(List<T> items, int threads, Function<T, Optional<R>> task) {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<Future<Optional<R>>> futures =
          items.stream()
              .map(
                  item -> pool.submit(() -> isCancelled() ? Optional.<R>empty() : task.apply(item)))
              .toList();
      List<R> results = new ArrayList<>();
      for (Future<Optional<R>> future : futures) {
        future.get().ifPresent(results::add);
      }
      return results;
    } catch (ExecutionException e) {
      Throwables.throwIfUnchecked(Objects.requireNonNull(e.getCause()));
      throw new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } finally {
      pool.shutdownNow();
    }
  }
}
