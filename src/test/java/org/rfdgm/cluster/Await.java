package org.rfdgm.cluster;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Every wait of the cluster tests. The limit is there to end a hang, not to time anything. */
final class Await {
  static final Duration LIMIT = Duration.ofMinutes(4);

  private Await() {}

  static void until(BooleanSupplier condition, Supplier<String> otherwise) {
    long deadline = System.nanoTime() + LIMIT.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - deadline > 0) {
        throw new AssertionError("waited in vain: " + otherwise.get());
      }
      pause(Duration.ofMillis(10));
    }
  }

  static void pause(Duration time) {
    try {
      Thread.sleep(time.toMillis());
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  /** Returns the last group of the first match in a text that grows until its source has ended. */
  static String match(String regex, Supplier<String> text, BooleanSupplier ended) {
    Pattern pattern = Pattern.compile(regex);
    until(() -> ended.getAsBoolean() || pattern.matcher(text.get()).find(), text);
    Matcher matcher = pattern.matcher(text.get());
    if (!matcher.find()) {
      throw new AssertionError("ended without " + regex + ":\n" + text.get());
    }
    return matcher.group(matcher.groupCount());
  }

  static <T> T result(Future<T> future) {
    try {
      return future.get(LIMIT.toSeconds(), TimeUnit.SECONDS);
    } catch (InterruptedException | ExecutionException | TimeoutException e) {
      throw new AssertionError(e);
    }
  }
}
