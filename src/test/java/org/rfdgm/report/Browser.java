package org.rfdgm.report;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;

/** One tab of a headless Chromium, driven over the DevTools protocol on loopback. */
final class Browser {
  private static final int PATIENCE_SECONDS = 90;
  private static final List<String> PROGRAMS =
      List.of("chromium", "chromium-browser", "google-chrome", "google-chrome-stable");

  private final Process process;
  private final Path downloads;
  private final BlockingQueue<JsonTree> inbox = new LinkedBlockingQueue<>();
  private final List<JsonTree> events = new ArrayList<>();
  private WebSocket socket;
  private String session;
  private int lastId;

  /** Returns the program that the variable CHROME names, or else one on the PATH. */
  static Optional<Path> find() {
    String named = System.getenv("CHROME");
    if (named != null && !named.isEmpty()) {
      return Optional.of(Path.of(named));
    }
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .flatMap(folder -> PROGRAMS.stream().map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  Browser(Path program, Path scratch) throws Exception {
    Path profile = scratch.resolve("profile");
    downloads = Files.createDirectories(scratch.resolve("downloads"));
    List<String> command =
        new ArrayList<>(
            List.of(
                program.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--disable-features=BackForwardCache",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--remote-debugging-port=0",
                "--user-data-dir=" + profile,
                "about:blank"));
    if ("root".equals(System.getProperty("user.name"))) {
      command.add("--no-sandbox");
    }
    Path log = scratch.resolve("browser.log");
    process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      connect(profile.resolve("DevToolsActivePort"));
    } catch (Exception | AssertionError e) {
      kill();
      throw new IOException("the browser did not start: " + Files.readString(log), e);
    }
  }

  private void connect(Path portFile) throws Exception {
    await(
        "the DevTools port",
        () ->
            !process.isAlive()
                || (Files.exists(portFile) && Files.readAllLines(portFile).size() > 1));
    List<String> address = Files.readAllLines(portFile);
    socket =
        HttpClient.newBuilder()
            .proxy(HttpClient.Builder.NO_PROXY)
            .build()
            .newWebSocketBuilder()
            .buildAsync(URI.create("ws://127.0.0.1:" + address.get(0) + address.get(1)), new Ear())
            .get(PATIENCE_SECONDS, SECONDS);
    send(
        "Browser.setDownloadBehavior",
        new Json().put("behavior", "allow").put("downloadPath", downloads.toString()));
    Object tab = send("Target.createTarget", new Json().put("url", "about:blank")).at("targetId");
    Json attach = new Json().put("targetId", tab).put("flatten", true);
    session = (String) send("Target.attachToTarget", attach).at("sessionId");
    for (String domain : List.of("Page", "Runtime", "Log", "Network")) {
      send(domain + ".enable", new Json());
    }
  }

  private final class Ear implements WebSocket.Listener {
    private final StringBuilder message = new StringBuilder();

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
      message.append(part);
      if (last) {
        inbox.add(JsonTree.parse(message.toString()));
        message.setLength(0);
      }
      from.request(1);
      return null;
    }
  }

  JsonTree send(String method, Json parameters) throws Exception {
    Json command = new Json().put("id", ++lastId).put("method", method).put("params", parameters);
    if (session != null) {
      command.put("sessionId", session);
    }
    socket.sendText(command.indented(), true).get(PATIENCE_SECONDS, SECONDS);
    for (JsonTree message; (message = inbox.poll(PATIENCE_SECONDS, SECONDS)) != null; ) {
      if (message.at("error") != null) {
        throw new AssertionError(method + ": " + message);
      }
      if (message.at("id") != null) {
        return new JsonTree(message.at("result"));
      }
      events.add(message);
    }
    throw new AssertionError("no answer to " + method);
  }

  void open(Path page, int width) throws Exception {
    send(
        "Emulation.setDeviceMetricsOverride",
        new Json()
            .put("width", width)
            .put("height", 900)
            .put("deviceScaleFactor", 1)
            .put("mobile", false));
    load(() -> send("Page.navigate", new Json().put("url", page.toUri().toString())));
  }

  /** Does what brings up another page, and waits for it. */
  void load(Callable<?> action) throws Exception {
    events.clear();
    action.call();
    await(
        "the page to load",
        () -> {
          inbox.drainTo(events);
          return events.stream().anyMatch(e -> "Page.loadEventFired".equals(e.at("method")));
        });
    awaitTrue("document.readyState === 'complete' && location.protocol === 'file:'");
    awaitTrue("document.querySelector('output')?.textContent !== ''");
  }

  /** Returns an expression's value, after the page has drawn what was pending. */
  Object evaluate(String expression) throws Exception {
    Json call =
        new Json()
            .put("expression", "new Promise(requestAnimationFrame).then(() => " + expression + ")")
            .put("awaitPromise", true)
            .put("userGesture", true)
            .put("returnByValue", true);
    JsonTree answer = send("Runtime.evaluate", call);
    if (answer.at("exceptionDetails") != null) {
      throw new AssertionError(expression + ": " + answer.at("exceptionDetails"));
    }
    return answer.at("result", "value");
  }

  void awaitTrue(String expression) throws Exception {
    await(expression, () -> evaluate(expression).equals(true));
  }

  /** Calls a function on the first element that a selector finds. */
  Object on(String selector, String function) throws Exception {
    return evaluate("(" + function + ")(document.querySelector(`" + selector + "`))");
  }

  List<String> texts(String selector) throws Exception {
    String all = "[...document.querySelectorAll(`" + selector + "`)].map(e => e.textContent)";
    return ((List<?>) evaluate(all)).stream().map(text -> ((String) text).strip()).toList();
  }

  /** Returns the first lines of the cells in the body of a table. */
  List<List<String>> rows(String selector) throws Exception {
    String rows =
        "t => [...t.tBodies[0].rows].map(r => [...r.cells].map(c => c.firstChild?.textContent.trim() ?? ''))";
    return ((List<?>) on(selector + " table", rows))
        .stream().map(row -> ((List<?>) row).stream().map(String.class::cast).toList()).toList();
  }

  void click(String selector) throws Exception {
    mouse("mousePressed", selector, 0.5);
    mouse("mouseReleased", selector, 0.5);
  }

  /** Returns the point at half an element's height and a share of its width. */
  private Json point(String selector, double share) throws Exception {
    on(selector, "e => e.scrollIntoView({block: 'nearest'})");
    JsonTree box = new JsonTree(on(selector, "e => e.getBoundingClientRect().toJSON()"));
    return new Json()
        .put("x", (Double) box.at("x") + share * (Double) box.at("width"))
        .put("y", (Double) box.at("y") + (Double) box.at("height") / 2);
  }

  void mouse(String type, String selector, double share) throws Exception {
    String button = type.equals("mouseMoved") ? "none" : "left";
    send(
        "Input.dispatchMouseEvent",
        point(selector, share).put("type", type).put("button", button).put("clickCount", 1));
  }

  /** Puts a finger down at a share of an element's width, moves it to any others, and lifts it. */
  void touch(String selector, double... shares) throws Exception {
    for (int k = 0; k <= shares.length; k++) {
      String type = k == 0 ? "touchStart" : k < shares.length ? "touchMove" : "touchEnd";
      List<Json> fingers = k < shares.length ? List.of(point(selector, shares[k])) : List.of();
      send("Input.dispatchTouchEvent", new Json().put("type", type).put("touchPoints", fingers));
    }
  }

  /** Presses keys, each a character or a name such as "ArrowLeft". */
  void press(String... keys) throws Exception {
    for (String key : keys) {
      String text = key.equals("Enter") ? "\r" : key.length() == 1 ? key : "";
      Json stroke =
          new Json()
              .put("key", key)
              .put("text", text)
              .put("windowsVirtualKeyCode", key.equals("Tab") ? 9 : key.equals("Enter") ? 13 : 0);
      send("Input.dispatchKeyEvent", stroke.put("type", "keyDown"));
      send("Input.dispatchKeyEvent", stroke.put("type", "keyUp"));
    }
  }

  /** Clicks a button and returns the text of the file that it saves. */
  String save(String selector, String name) throws Exception {
    Path file = downloads.resolve(name);
    click(selector);
    await(name, () -> Files.exists(file) && Files.size(file) > 0);
    String text = Files.readString(file);
    Files.delete(file);
    return text;
  }

  /** Returns the open page's exceptions, console output, policy violations and dialogs. */
  List<JsonTree> complaints() throws Exception {
    return events(
        "Runtime.exceptionThrown",
        "Runtime.consoleAPICalled",
        "Log.entryAdded",
        "Page.javascriptDialogOpening");
  }

  /** Returns the addresses that the open page asked for, its own included. */
  List<String> requests() throws Exception {
    return events("Network.requestWillBeSent").stream()
        .map(event -> (String) event.at("params", "request", "url"))
        .filter(url -> !url.startsWith("data:"))
        .toList();
  }

  private List<JsonTree> events(String... methods) throws Exception {
    evaluate("true");
    return events.stream().filter(event -> List.of(methods).contains(event.at("method"))).toList();
  }

  private static void await(String what, Callable<Boolean> condition) throws Exception {
    Instant deadline = Instant.now().plusSeconds(PATIENCE_SECONDS);
    while (!condition.call()) {
      if (Instant.now().isAfter(deadline)) {
        throw new AssertionError("waited in vain for " + what);
      }
      Thread.sleep(20);
    }
  }

  /** Ends the browser and its children, so that none still writes to the profile. */
  void kill() throws Exception {
    List<ProcessHandle> children = process.descendants().toList();
    if (socket != null) {
      // Asked first, it removes the files that it keeps outside the profile.
      String close = new Json().put("id", ++lastId).put("method", "Browser.close").indented();
      socket.sendText(close, true).handle((sent, gone) -> sent).get(PATIENCE_SECONDS, SECONDS);
      process.waitFor(20, SECONDS);
    }
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    process.waitFor();
  }
}
