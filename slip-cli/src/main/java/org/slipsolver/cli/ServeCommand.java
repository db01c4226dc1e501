package org.slipsolver.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Answers requests in their order. Another thread reads ahead, so that one can be cancelled. */
@Command(
    name = "serve",
    description = "Runs commands in one warm process: a JSON line in on stdin, one out on stdout.",
    footer = {
      "",
      "{\"id\": 1, \"args\": [\"solve\", \"plant.toml\"]} runs a command, and",
      "{\"id\": 2, \"cancel\": 1} stops it. An answer has id, exit, result and error."
    })
final class ServeCommand extends Subcommand {
  @Option(
      names = "--cancel-at-end",
      description =
          "At the end of the input, cancel the requests that are still open. So the server ends"
              + " with its client, even if that is killed.")
  boolean cancelAtEnd;

  /** Those without an answer, of which the first is running. */
  private final Deque<Request> open = new ArrayDeque<>();

  private boolean ended;

  @Override
  int run(Main main) {
    if (main.server != null) {
      throw new BadInputException("serve cannot be a request; ask for another command");
    }
    return serve(main, System.in);
  }

  int serve(Main main, InputStream input) {
    // A path that is wrong would fail every request.
    main.plugins();
    main.onCtrlC = () -> end(true);
    Thread reader = new Thread(() -> read(main, input), "slip-requests");
    reader.setDaemon(true);
    reader.start();
    for (Request request = next(); request != null; request = next()) {
      main.out.println(request.answer());
      if (main.out.checkError()) {
        main.complain("nothing reads the answers any more");
        return 1;
      }
      removeFirst();
    }
    return main.complaints.isEmpty() ? 0 : 1;
  }

  private void read(Main main, InputStream input) {
    BufferedReader lines = new BufferedReader(new InputStreamReader(input, StandardCharsets.UTF_8));
    try {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        add(new Request(line, main));
      }
    } catch (IOException | OutOfMemoryError e) {
      main.complain("cannot read the requests: " + e);
    } finally {
      end(cancelAtEnd);
    }
  }

  private synchronized void add(Request request) {
    if (!ended) {
      request.cancelAmong(open);
      open.add(request);
      notifyAll();
    }
  }

  private synchronized void end(boolean cancelling) {
    ended = true;
    if (cancelling) {
      open.forEach(Request::cancel);
    }
    notifyAll();
  }

  /** Null once the input has ended and all is answered. */
  private synchronized @Nullable Request next() {
    while (open.isEmpty() && !ended) {
      try {
        wait();
      } catch (InterruptedException expected) {
        // It was meant for a request that has ended since.
      }
    }
    return open.peek();
  }

  private synchronized void removeFirst() {
    open.remove();
  }
}
