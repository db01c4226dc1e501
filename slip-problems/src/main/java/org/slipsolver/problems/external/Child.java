package org.slipsolver.problems.external;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A command that answers each line with a line. It starts at the first question and is killed at
 * its first fault. Another thread does the talking, since a blocked pipe ignores interrupts.
 */
final class Child implements AutoCloseable {
  private final String command;
  private final double timeout;
  private final ExecutorService talker =
      Executors.newSingleThreadExecutor(task -> ProcessTree.daemon("slip-external", task));
  private @Nullable ProcessTree tree;
  private @Nullable String failure;

  Child(String command, double timeout) {
    this.command = command;
    this.timeout = timeout;
  }

  /** The reader refuses an answer by an {@link IllegalArgumentException}. */
  <T> T ask(String line, long longestAnswer, Function<String, T> reader) {
    if (failure != null) {
      throw new IllegalStateException(failure);
    }
    ProcessTree running = started();
    try {
      return talker
          .submit(() -> reader.apply(exchange(running.root(), line, longestAnswer)))
          .get((long) (timeout * 1e9), TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      throw fail(
          running,
          "gave no answer within "
              + timeout
              + " s; flush stdout after each line, or raise the key 'timeout'",
          e);
    } catch (ExecutionException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw fail(
          running, cause instanceof IOException ? running.ending() : cause.getMessage() + "", e);
    } catch (InterruptedException e) {
      IllegalStateException stopped = fail(running, "was interrupted", e);
      Thread.currentThread().interrupt();
      throw stopped;
    }
  }

  @Override
  public void close() {
    if (tree != null && failure == null) {
      tree.finish();
    }
    failure = "the command '" + command + "' has been closed";
    talker.shutdownNow();
  }

  private ProcessTree started() {
    if (tree == null) {
      try {
        tree = new ProcessTree(command);
      } catch (IOException e) {
        throw new IllegalStateException("cannot start '" + command + "': " + e.getMessage(), e);
      }
    }
    return tree;
  }

  private static String exchange(Process process, String line, long longest) throws IOException {
    OutputStream stdin = process.getOutputStream();
    stdin.write((line + "\n").getBytes(UTF_8));
    stdin.flush();
    String answer = "";
    while (answer.isEmpty()) {
      answer = readLine(process.getInputStream(), longest).replace("\uFEFF", "").strip();
    }
    return answer;
  }

  private static String readLine(InputStream stdout, long longest) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next = stdout.read(); next != '\n'; next = stdout.read()) {
      if (next < 0) {
        if (line.size() == 0) {
          throw new EOFException();
        }
        break;
      }
      if (line.size() >= longest) {
        throw new IllegalArgumentException(
            "printed " + longest + " bytes without ending the line; print all else to stderr");
      }
      line.write(next);
    }
    return line.toString(UTF_8);
  }

  private IllegalStateException fail(ProcessTree running, String deed, Exception cause) {
    running.kill();
    String stderr = running.lastStderr();
    failure =
        "the command '"
            + command
            + "' "
            + deed
            + (stderr.isEmpty() ? "" : "\nIts last lines on stderr:\n" + stderr);
    return new IllegalStateException(failure, cause);
  }
}
