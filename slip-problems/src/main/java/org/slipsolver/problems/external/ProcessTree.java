package org.slipsolver.problems.external;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A shell command and all that it starts, none of which outlives the command or the JVM. Where
 * {@code setsid} exists they form a process group, which also holds those whose parent has died. A
 * guard kills that group once its stdin closes, as it does even when the JVM is killed.
 */
final class ProcessTree {
  private static final Path SETSID = Path.of("/usr/bin/setsid");
  private static final long GRACE_MILLIS = 2000;
  private static final int STDERR_CHARS = 4000;
  private static final int STDERR_LINES = 10;

  private final boolean grouped = Files.isExecutable(SETSID);
  private final StringBuilder stderr = new StringBuilder();
  private final Process root;
  private final Thread listener = daemon("slip-external-stderr", this::listen);
  private final Thread reaper = daemon("slip-external-reaper", this::reap);
  private final @Nullable Process guard;

  /** Stands in for the guard. Its grace lets a solve that Ctrl-C has cancelled end in order. */
  private final Thread hook = new Thread(this::killAfterGrace);

  private volatile boolean outlivedJvm;

  ProcessTree(String command) throws IOException {
    List<String> words = new ArrayList<>();
    if (grouped) {
      words.add(SETSID.toString());
    }
    // Ctrl-C is for SLIP, which still needs the child to finish its result.
    words.addAll(
        System.getProperty("os.name", "").startsWith("Windows")
            ? List.of("cmd", "/c", command)
            : List.of("/bin/sh", "-c", "trap '' INT; " + command));
    root = new ProcessBuilder(words).start();
    try {
      guard = grouped ? guard(root.pid()) : null;
      if (!grouped) {
        Runtime.getRuntime().addShutdownHook(hook);
      }
    } catch (IOException | IllegalStateException unguarded) {
      root.destroyForcibly();
      throw unguarded;
    }
    listener.start();
    reaper.start();
  }

  private static Process guard(long group) throws IOException {
    String script = "trap '' INT TERM HUP; read line; kill -s KILL -- -" + group;
    return new ProcessBuilder(SETSID.toString(), "/bin/sh", "-c", script).start();
  }

  static Thread daemon(String name, Runnable task) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
  }

  Process root() {
    return root;
  }

  /** What became of a command that no longer talks. */
  String ending() {
    if (!awaitExit()) {
      return "closed its stdin or stdout before it answered";
    }
    return outlivedJvm
        ? "was interrupted"
        : "ended with exit status " + root.exitValue() + " before it answered";
  }

  /** Whether the command ends within the grace. */
  private boolean awaitExit() {
    try {
      return root.waitFor(GRACE_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Closes stdin, which asks the command to end, and kills what is left after the grace. */
  void finish() {
    List<ProcessHandle> descendants = root.descendants().toList();
    try {
      root.getOutputStream().close();
      awaitExit();
    } catch (IOException expected) {
      // The command no longer reads, so there is nothing to wait for.
    }
    descendants.forEach(ProcessHandle::destroyForcibly);
    kill();
  }

  void kill() {
    List<ProcessHandle> descendants = root.descendants().toList();
    // The handle's kill, unlike the process's, leaves stderr open to be read to its end.
    root.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    await(reaper);
    await(listener);
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException expected) {
      // The JVM is shutting down, and the hook is already running.
    }
  }

  /** The last lines, indented. */
  synchronized String lastStderr() {
    List<String> lines = stderr.toString().lines().filter(line -> !line.isBlank()).toList();
    return lines.stream()
        .skip(Math.max(0, lines.size() - STDERR_LINES))
        .map(line -> "  " + line.replaceAll("[\\p{Cntrl}&&[^\\t]]", "?"))
        .collect(Collectors.joining("\n"));
  }

  /** Waits through interrupts, which a stopping solve repeats, but no longer than the grace. */
  private static void await(Thread thread) {
    long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(GRACE_MILLIS);
    boolean interrupted = false;
    while (thread.isAlive() && end - System.nanoTime() > 0) {
      try {
        TimeUnit.NANOSECONDS.timedJoin(thread, end - System.nanoTime());
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void killAfterGrace() {
    outlivedJvm = !awaitExit();
    kill();
  }

  private synchronized void note(String text) {
    stderr.append(text).delete(0, Math.max(0, stderr.length() - STDERR_CHARS));
  }

  private void listen() {
    char[] buffer = new char[STDERR_CHARS];
    try (Reader reader = root.errorReader(UTF_8)) {
      for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
        note(new String(buffer, 0, count));
      }
    } catch (IOException expected) {
      // The pipe closed with the process.
    }
  }

  /** Kills the group the moment its leader ends, before its number can be given out again. */
  private void reap() {
    try {
      root.waitFor();
      if (guard != null) {
        guard.getOutputStream().close();
        guard.waitFor();
      }
    } catch (IOException | InterruptedException e) {
      note("\nslip: the command's own children may still run: " + e);
    }
  }
}
