package org.slipsolver.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The command in a process that stops when its input closes, and so never outlives its sweep. */
final class SweepWorker {
  /** The JVM options that would clash between two processes. */
  private static final String NOT_INHERITED =
      "-(agent|javaagent|Xrunjdwp|XX:(ArchiveClassesAtExit|StartFlightRecording|ErrorFile)).*";

  private SweepWorker() {}

  public static void main(String[] args) {
    Thread watcher = new Thread(SweepWorker::exitAtEndOfInput, "slip-sweep-watcher");
    watcher.setDaemon(true);
    watcher.start();
    Main.main(args);
  }

  /** Starts a worker with this JVM's options, class path and plugins. */
  static List<String> command(List<Path> plugins) {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> !option.matches(NOT_INHERITED))
        .forEach(command::add);
    command.addAll(
        List.of(
            "-XX:-CreateCoredumpOnCrash",
            "-cp",
            System.getProperty("java.class.path"),
            SweepWorker.class.getName()));
    plugins.forEach(path -> command.add("--plugins=" + path));
    return command;
  }

  private static void exitAtEndOfInput() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      System.err.println("slip: the sweep is gone: " + e);
    }
    System.exit(Main.INTERRUPTED);
  }
}
