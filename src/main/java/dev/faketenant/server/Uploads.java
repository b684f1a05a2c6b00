package dev.faketenant.server;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.http.Reply;
import dev.faketenant.refusal.Failure;
import dev.faketenant.refusal.Refusal;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.smallrye.mutiny.subscription.UniEmitter;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.IntConsumer;

/** Reads request bodies, within limits on each one's size, on its pauses, and on all at once. */
final class Uploads {
  private static final long PAUSE_SECONDS = 10;
  private static final long MAX_HELD_BYTES = 192L << 20;

  /** What is read of a refused body, so that a client that is still sending gets the answer. */
  private static final long LINGER_MILLIS = 2000;

  private final AtomicLong held = new AtomicLong();

  static boolean hasBody(HttpServerRequest request) {
    String length = request.getHeader("Content-Length");
    return length == null ? request.getHeader("Transfer-Encoding") != null : !length.equals("0");
  }

  /** Reads the body and answers. Its bytes count against the limit until the answer is ready. */
  Uni<Reply> read(RoutingContext context, int limit, Function<byte[], Uni<Reply>> answer) {
    Upload upload = new Upload(context.vertx(), context.request(), limit);
    return Uni.createFrom()
        .<byte[]>emitter(upload::start)
        .chain(upload::unpacked)
        .chain(answer::apply)
        .onTermination()
        .invoke(upload::release);
  }

  private final class Upload {
    private final Vertx vertx;
    private final HttpServerRequest request;
    private final int limit;
    private final List<byte[]> chunks = new ArrayList<>();
    private final AtomicInteger counted = new AtomicInteger();
    private int size;
    private long lastArrival = System.nanoTime();
    private long watch = -1;
    private boolean over;

    Upload(Vertx vertx, HttpServerRequest request, int limit) {
      this.vertx = vertx;
      this.request = request;
      this.limit = limit;
    }

    void start(UniEmitter<? super byte[]> emitter) {
      if (request.isEnded()) {
        emitter.complete(new byte[0]);
        return;
      }
      String length = request.getHeader("Content-Length");
      if (length != null && Long.parseLong(length.strip()) > limit) {
        refuse(emitter, tooLarge());
        request.resume();
        return;
      }
      watch = vertx.setPeriodic(1000, tick -> checkPause(emitter));
      request.handler(chunk -> receive(emitter, chunk));
      request.exceptionHandler(
          broken -> refuse(emitter, Failure.BODY_MALFORMED.refusal("The upload broke off.")));
      request.endHandler(end -> finish(emitter));
      if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
        request.response().writeContinue();
      }
      request.resume();
    }

    /** The limits count a body's plain bytes too, and stop the unpacking. */
    Uni<byte[]> unpacked(byte[] body) {
      String encoding = requireNonNullElse(request.getHeader("Content-Encoding"), "");
      if (!CompressedBodies.isPacked(encoding)) {
        return Uni.createFrom().item(body);
      }
      AtomicInteger plain = new AtomicInteger();
      IntConsumer growth =
          count -> {
            counted.addAndGet(count);
            if (held.addAndGet(count) > MAX_HELD_BYTES) {
              throw busy();
            }
            if (plain.addAndGet(count) > limit) {
              throw tooLarge();
            }
          };
      return Uni.createFrom()
          .item(() -> CompressedBodies.unpack(encoding, body, growth))
          .runSubscriptionOn(Infrastructure.getDefaultWorkerPool());
    }

    void release() {
      held.addAndGet(-counted.getAndSet(0));
    }

    private void receive(UniEmitter<?> emitter, Buffer chunk) {
      if (over) {
        return;
      }
      lastArrival = System.nanoTime();
      size += chunk.length();
      // Each chunk costs more than its bytes, which matters when they come one at a time.
      int cost = chunk.length() + 32;
      counted.addAndGet(cost);
      if (held.addAndGet(cost) > MAX_HELD_BYTES) {
        refuse(emitter, busy());
      } else if (size > limit) {
        refuse(emitter, tooLarge());
      } else {
        try {
          chunks.add(chunk.getBytes());
        } catch (OutOfMemoryError full) {
          refuse(emitter, Failure.BUSY.refusal("memory"));
        }
      }
    }

    private void finish(UniEmitter<? super byte[]> emitter) {
      if (over) {
        return;
      }
      ByteBuffer body;
      try {
        body = ByteBuffer.allocate(size);
      } catch (OutOfMemoryError full) {
        refuse(emitter, Failure.BUSY.refusal("memory"));
        return;
      }
      chunks.forEach(body::put);
      stop();
      emitter.complete(body.array());
    }

    private void checkPause(UniEmitter<?> emitter) {
      if (System.nanoTime() - lastArrival > TimeUnit.SECONDS.toNanos(PAUSE_SECONDS)) {
        refuse(emitter, Failure.BODY_STALLED.refusal(PAUSE_SECONDS + " seconds between its parts"));
      }
    }

    private Refusal busy() {
      return Failure.BUSY.refusal((MAX_HELD_BYTES >> 20) + " MiB of uploads at once");
    }

    private Refusal tooLarge() {
      return Failure.BODY_TOO_LARGE.refusal((limit >> 20) + " MiB");
    }

    private void refuse(UniEmitter<?> emitter, Refusal refusal) {
      if (over) {
        return;
      }
      stop();
      release();
      request.response().putHeader("Connection", "close");
      vertx.setTimer(LINGER_MILLIS, expired -> request.connection().close());
      emitter.fail(refusal);
    }

    private void stop() {
      over = true;
      chunks.clear();
      vertx.cancelTimer(watch);
    }
  }
}
