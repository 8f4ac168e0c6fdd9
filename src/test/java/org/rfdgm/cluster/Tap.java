package org.rfdgm.cluster;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;

/**
 * Records all that is sent to some JVMs. Each gives out 127.0.0.2 and listens on 127.0.0.1, and the
 * tap stands between the two.
 */
final class Tap implements AutoCloseable {
  static final String HOST = "127.0.0.2";

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Closeable> sockets = new CopyOnWriteArrayList<>();
  private final List<ByteArrayOutputStream> streams = new CopyOnWriteArrayList<>();

  /** Returns the port of a new JVM. */
  int open() throws IOException {
    int port = Jvms.freePort();
    ServerSocket server = new ServerSocket(port, 50, InetAddress.getByName(HOST));
    sockets.add(server);
    Future<?> unused =
        threads.submit(
            () -> {
              while (true) {
                connect(server.accept(), port);
              }
            });
    return port;
  }

  private void connect(Socket outer, int port) throws IOException {
    sockets.add(outer);
    try {
      Socket inner = new Socket(InetAddress.getLoopbackAddress(), port);
      sockets.add(inner);
      threads.execute(() -> pass(outer, inner));
      threads.execute(() -> pass(inner, outer));
    } catch (ConnectException notListeningYet) {
      outer.close();
    }
  }

  private void pass(Socket from, Socket to) {
    ByteArrayOutputStream record = new ByteArrayOutputStream();
    streams.add(record);
    byte[] buffer = new byte[1 << 16];
    try (from;
        to) {
      to.setTcpNoDelay(true);
      for (int length; (length = from.getInputStream().read(buffer)) >= 0; ) {
        record.write(buffer, 0, length);
        to.getOutputStream().write(buffer, 0, length);
      }
    } catch (IOException closed) {
      // The JVM at one end has ended.
    }
  }

  /** Returns the traffic, with a character for each byte. */
  String traffic() {
    return streams.stream()
        .map(bytes -> bytes.toString(StandardCharsets.ISO_8859_1))
        .collect(Collectors.joining());
  }

  @Override
  public void close() throws IOException {
    for (Closeable socket : sockets) {
      socket.close();
    }
    threads.shutdownNow();
  }
}
