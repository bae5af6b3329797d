package org.mfelab.reports.internal.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.FileUtils;
import org.mfelab.bench.internal.io.Json;
import org.mfelab.reports.internal.cli.frame.Console;
import tools.jackson.databind.JsonNode;

/**
 * {@code mfe worker}: runs one command after another for the Python module, so that a loop starts
 * the JVM once.
 *
 * <p>A request is a line of JSON on standard input: the {@code arguments}, whether progress is a
 * {@code bar}, and the caller's {@code scratch} folder for this command, or null. Its reply is
 * lines on standard output, each {@code mfe-worker KIND DATA} with the data in Base64: {@code
 * begun}, any number of {@code out} and {@code err}, and {@code status}. The first word tells them
 * from the JVM's own logs.
 */
public final class Worker {
  /** The command line that starts one. */
  public static final List<String> ARGUMENTS = List.of("worker");

  private static final long SECONDS_BEFORE_SHRINKING = 5;
  private static final long SECONDS_BEFORE_LEAVING = 600;

  /** A pipe writes a line of this many bytes in one piece, so no log can land inside it. */
  private static final int MOST_BYTES_IN_A_LINE = 2048;

  private final OutputStream replies;
  private final BlockingQueue<Request> requests = new LinkedBlockingQueue<>();
  private volatile Optional<Path> scratch = Optional.empty();

  private record Request(List<String> arguments, boolean bar) {}

  private Worker(OutputStream replies) {
    this.replies = replies;
  }

  /** Returns when no request has come for a long time. The JVM ends if standard input does. */
  public static void serve(OutputStream replies) {
    Worker worker = new Worker(replies);
    Runtime.getRuntime().addShutdownHook(new Thread(worker::removeScratch));
    Lifeline.listen(worker::accept);
    try {
      for (Optional<Request> next = worker.next(); next.isPresent(); next = worker.next()) {
        worker.answer(next.get());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void accept(String line) {
    // Binding the record by reflection would add a tenth of a second to the first call.
    JsonNode fields = Json.MAPPER.readTree(line);
    Request request =
        new Request(
            fields.required("arguments").valueStream().map(JsonNode::asString).toList(),
            fields.required("bar").asBoolean());
    scratch = Optional.ofNullable(fields.path("scratch").stringValue(null)).map(Path::of);
    requests.add(request);
  }

  /** A caller that was killed in the middle of a command cannot do this itself. */
  private void removeScratch() {
    scratch.map(Path::toFile).ifPresent(FileUtils::deleteQuietly);
  }

  private Optional<Request> next() throws InterruptedException {
    Request request = requests.poll(SECONDS_BEFORE_SHRINKING, TimeUnit.SECONDS);
    if (request == null) {
      // Only a collection gives a large run's heap back to the system.
      System.gc();
      request = requests.poll(SECONDS_BEFORE_LEAVING, TimeUnit.SECONDS);
    }
    return Optional.ofNullable(request);
  }

  private void answer(Request request) {
    reply("begun", new byte[0]);
    int status;
    try (PrintWriter out = writer("out");
        PrintWriter err = writer("err")) {
      status = Mfe.run(request.arguments(), new Console(out, err, request.bar()));
    }
    scratch = Optional.empty();
    reply("status", Integer.toString(status).getBytes(StandardCharsets.US_ASCII));
  }

  private PrintWriter writer(String kind) {
    OutputStream lines =
        new OutputStream() {
          @Override
          public void write(int one) {
            reply(kind, new byte[] {(byte) one});
          }

          @Override
          public void write(byte[] bytes, int from, int count) {
            for (int at = from; at < from + count; at += MOST_BYTES_IN_A_LINE) {
              int end = Math.min(from + count, at + MOST_BYTES_IN_A_LINE);
              reply(kind, Arrays.copyOfRange(bytes, at, end));
            }
          }
        };
    return new PrintWriter(lines, true, StandardCharsets.UTF_8);
  }

  private synchronized void reply(String kind, byte[] data) {
    String line = "mfe-worker " + kind + " " + Base64.getEncoder().encodeToString(data) + "\n";
    try {
      replies.write(line.getBytes(StandardCharsets.US_ASCII));
    } catch (IOException e) {
      throw new UncheckedIOException("the worker's caller has gone", e);
    }
  }
}
