package dev.faketenant.server;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import sun.misc.Signal;

/** A command that gets this process's signals, and leaves no process of its own behind. */
final class ChildProcess {
  private static final long POLL_MILLIS = 100;
  private static final long GRACE_MILLIS = 2000;

  private final CompletableFuture<Process> started = new CompletableFuture<>();
  private final Set<ProcessHandle> descendants = new HashSet<>();

  /** From here on a signal no longer ends this process: it waits for the command. */
  ChildProcess() {
    for (String name : List.of("INT", "TERM", "HUP")) {
      try {
        Signal.handle(new Signal(name), signal -> pass(name, started.join()));
      } catch (IllegalArgumentException notOnThisSystem) {
        // Windows has no HUP.
      }
    }
  }

  /**
   * Runs the command to its end, and returns its status.
   *
   * @param marker an entry of the environment that only the command and its descendants have
   */
  int run(ProcessBuilder builder, String marker) throws IOException, InterruptedException {
    Process process = builder.start();
    started.complete(process);
    while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
      descendants.removeIf(each -> !each.isAlive());
      process.descendants().forEach(descendants::add);
    }
    ProcessHandle.allProcesses()
        .filter(each -> environmentOf(each).contains(marker))
        .forEach(descendants::add);
    descendants.forEach(ProcessHandle::destroy);
    for (long waited = 0;
        waited < GRACE_MILLIS && descendants.stream().anyMatch(ChildProcess::isRunning);
        waited += 10) {
      Thread.sleep(10);
    }
    descendants.forEach(ProcessHandle::destroyForcibly);
    return process.exitValue();
  }

  /** Java can send only TERM, so the shell sends the others where there is one. */
  private static void pass(String signal, Process process) {
    try {
      if (signal.equals("TERM")
          || new ProcessBuilder("/bin/sh", "-c", "kill -s " + signal + " " + process.pid())
                  .start()
                  .waitFor()
              != 0) {
        process.toHandle().destroy();
      }
    } catch (IOException | InterruptedException noShell) {
      process.toHandle().destroy();
    }
  }

  /** A process that has ended but not been reaped counts as alive, and has no command any more. */
  private static boolean isRunning(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }

  /** On Linux this finds the processes that were orphaned between two polls. */
  private static String environmentOf(ProcessHandle process) {
    try {
      return Files.readString(
          Path.of("/proc", Long.toString(process.pid()), "environ"), StandardCharsets.ISO_8859_1);
    } catch (IOException unreadable) {
      return "";
    }
  }
}
