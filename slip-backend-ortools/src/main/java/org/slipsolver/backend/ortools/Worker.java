package org.slipsolver.backend.ortools;

import com.google.ortools.sat.CpModelProto;
import com.google.protobuf.Message;
import com.sun.jna.Native;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.slipsolver.api.Limits;
import org.slipsolver.api.engine.MilpRun;

/**
 * A child JVM that runs one engine, one solve at a time. HiGHS prints to stdout unasked, and CBC
 * takes over SIGINT, has global state and cannot be interrupted. In a process of their own, none of
 * this reaches the caller.
 */
final class Worker {
  private static final String ENDED = "@slip-ended ";
  private static final int POLL_MILLIS = 10;
  private static final int INTERRUPTED_STATUS = 130;

  /** How long after the time limit an engine may take to hand over its bound. */
  private static final double GRACE_SECONDS = 0.3;

  private final Process process;
  private final ObjectOutputStream requests;
  private final BlockingQueue<String> replies = new LinkedBlockingQueue<>();

  /**
   * A full pipe blocks its writer whatever the limits say, so another thread sends the requests.
   */
  private final ExecutorService sender = Executors.newSingleThreadExecutor(Worker::daemon);

  private boolean ready;

  private Worker(Process process) throws IOException {
    this.process = process;
    requests = new ObjectOutputStream(process.getOutputStream());
    daemon(this::readReplies).start();
  }

  /** Returns at once, while the process loads the engine. */
  static Worker start(Engine engine) throws IOException {
    return new Worker(launch(engine));
  }

  /** Whether the engine has loaded before the limits or Ctrl-C say stop. If not, it goes on. */
  boolean awaitReady(Limits limits) throws IOException {
    ready = ready || await(limits::shouldStop).isPresent();
    return ready;
  }

  private static Process launch(Engine engine) throws IOException {
    Path library = engine.library();
    Path folder = library.getParent();
    String scratch =
        folder != null && Files.isWritable(folder)
            ? folder.toString()
            : System.getProperty("java.io.tmpdir");
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData",
            "-Xms16m",
            "--enable-native-access=ALL-UNNAMED",
            "-Djna.tmpdir=" + scratch,
            "-cp",
            classpath(),
            WorkerMain.class.getName(),
            engine.name(),
            library.toString());
    // Options for the caller's JVM, such as an agent or another collector, do not suit this one.
    builder
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    return builder.redirectErrorStream(true).start();
  }

  /** If the limits or Ctrl-C end the process, the run keeps what it has reported. */
  void search(MilpRun run) throws IOException {
    Limits limits = run.limits();
    if (!awaitReady(limits) || limits.shouldStop()) {
      return;
    }
    Request request = Request.of(run);
    Limits overdue = request.timed(GRACE_SECONDS);
    sender.execute(() -> send(request));
    BooleanSupplier giveUp = () -> limits.isCancelled() || overdue.shouldStop() || run.hasFailed();
    for (Optional<String> reply = await(giveUp); reply.isPresent(); reply = await(giveUp)) {
      Replies.decode(reply.get().substring(reply.get().indexOf(' ') + 1), run);
      if (reply.get().startsWith(WorkerMain.SOLVED)) {
        return;
      }
      run.report();
      if (giveUp.getAsBoolean()) {
        break;
      }
    }
    end();
  }

  boolean isAlive() {
    return !sender.isShutdown() && process.isAlive();
  }

  void end() {
    sender.shutdownNow();
    // Process.destroyForcibly would wait for a blocked write, to close the pipe.
    process.toHandle().destroyForcibly();
  }

  private void send(Request request) {
    try {
      requests.writeObject(request);
      requests.reset();
      requests.flush();
    } catch (IOException ended) {
      // The next reply says why the process no longer reads.
    }
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "slip-ortools");
    thread.setDaemon(true);
    return thread;
  }

  /** The next reply, unless the wait is given up. A process that has failed is ended. */
  private Optional<String> await(BooleanSupplier giveUp) throws IOException {
    String reply = replies.poll();
    try {
      while (reply == null && !giveUp.getAsBoolean()) {
        reply = replies.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
      }
      if (reply == null || !(reply.startsWith(WorkerMain.FAILED) || reply.startsWith(ENDED))) {
        return Optional.ofNullable(reply);
      }
      // Ctrl-C in a terminal reaches the worker too, perhaps before the caller knows of it.
      if (reply.startsWith(ENDED)
          && process.waitFor(1, TimeUnit.SECONDS)
          && process.exitValue() == INTERRUPTED_STATUS) {
        reply = null;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    end();
    if (reply != null) {
      throw new IOException(reply.substring(reply.indexOf(' ') + 1));
    }
    return Optional.empty();
  }

  private void readReplies() {
    String lastWords = "no message";
    try (BufferedReader lines = process.inputReader(StandardCharsets.UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (line.startsWith("@slip-")) {
          replies.add(line);
        } else if (line.chars().anyMatch(Character::isLetter)) {
          lastWords = line;
        }
      }
    } catch (IOException e) {
      lastWords = e.toString();
    }
    replies.add(ENDED + "its process ended: " + lastWords);
  }

  private static String classpath() throws IOException {
    StringJoiner path = new StringJoiner(File.pathSeparator);
    for (Class<?> type :
        List.of(Worker.class, MilpRun.class, Native.class, CpModelProto.class, Message.class)) {
      try {
        path.add(
            Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString());
      } catch (URISyntaxException | RuntimeException e) {
        throw new IOException(type.getName() + " is not in a plain jar or folder", e);
      }
    }
    return path.toString();
  }
}
