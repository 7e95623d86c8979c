package org.mondrianforest.server;

import java.io.ByteArrayOutputStream;
import java.util.function.Consumer;
import org.eclipse.jetty.io.Content;

/** Gathers a request's body as it arrives, and holds no thread while it waits. */
final class BodyReader implements Runnable {
  private final Content.Source source;
  private final Capacity.Share share;
  private final Consumer<byte[]> whenRead;
  private final Consumer<Throwable> whenFailed;
  private final ByteArrayOutputStream body = new ByteArrayOutputStream();

  BodyReader(
      Content.Source source,
      Capacity.Share share,
      Consumer<byte[]> whenRead,
      Consumer<Throwable> whenFailed) {
    this.source = source;
    this.share = share;
    this.whenRead = whenRead;
    this.whenFailed = whenFailed;
  }

  @Override
  public void run() {
    for (Content.Chunk chunk = source.read(); chunk != null; chunk = source.read()) {
      if (Content.Chunk.isFailure(chunk)) {
        whenFailed.accept(chunk.getFailure());
        return;
      }
      byte[] bytes = new byte[chunk.remaining()];
      chunk.getByteBuffer().get(bytes);
      chunk.release();
      try {
        share.holdBody((long) body.size() + bytes.length);
      } catch (Rejection e) {
        whenFailed.accept(e);
        return;
      }
      body.writeBytes(bytes);
      if (chunk.isLast()) {
        whenRead.accept(body.toByteArray());
        return;
      }
    }
    source.demand(this);
  }
}
