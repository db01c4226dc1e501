package org.slipsolver.backend.ortools;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import org.slipsolver.api.engine.MilpRun;
import org.slipsolver.api.model.MilpAnswer;

/** The answers of one solve, each as a word of text. A point is sent only when it is new. */
final class Replies {
  private static final int HEAD_BYTES = 25;

  private double[] sent = {};

  String encode(MilpAnswer answer) {
    double[] point = answer.values().orElse(sent);
    int count = Arrays.equals(point, sent) ? 0 : point.length;
    sent = point;
    ByteBuffer bytes = ByteBuffer.allocate(HEAD_BYTES + Double.BYTES * count);
    bytes.put((byte) (answer.isFinished() ? 1 : 0)).putDouble(answer.bound());
    bytes.putLong(answer.nodes()).putLong(answer.iterations());
    bytes.asDoubleBuffer().put(point, 0, count);
    return Base64.getEncoder().encodeToString(bytes.array());
  }

  /** Tells the caller's run what the worker's has found. */
  static void decode(String word, MilpRun run) {
    ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(word));
    if (bytes.get() == 1) {
      run.finish(bytes.getDouble());
    } else {
      run.raise(bytes.getDouble());
    }
    run.count(bytes.getLong(), bytes.getLong());
    if (bytes.hasRemaining()) {
      double[] point = new double[bytes.remaining() / Double.BYTES];
      bytes.asDoubleBuffer().get(point);
      run.offer(point);
    }
  }
}
