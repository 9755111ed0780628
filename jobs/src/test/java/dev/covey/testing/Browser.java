package dev.covey.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Headless Chromium, driven through its DevTools protocol. It is found on the PATH, or at
 * $CHROMIUM.
 */
public final class Browser implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final long PATIENCE_SECONDS = 90;

  private final Process process;
  private final WebSocket socket;
  private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
  private final List<String> problems = new ArrayList<>();
  private String address = "";
  private String session = "";
  private int calls;

  /** Starts with a blank tab of 1280 x 1000 pixels. */
  public Browser(Path emptyProfile) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                System.getenv().getOrDefault("CHROMIUM", "chromium"),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--hide-scrollbars",
                "--remote-debugging-port=0",
                "--user-data-dir=" + emptyProfile));
    if (System.getProperty("user.name").equals("root")) {
      // Chromium refuses to start its sandbox as root.
      command.add("--no-sandbox");
    }
    command.add("about:blank");
    process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(emptyProfile.resolve("chromium.log").toFile())
            .start();
    try {
      socket =
          HttpClient.newBuilder()
              .proxy(HttpClient.Builder.NO_PROXY)
              .build()
              .newWebSocketBuilder()
              .buildAsync(endpoint(emptyProfile), new Receiver())
              .get();
      String target =
          call("Target.createTarget", Map.of("url", "about:blank")).path("targetId").asText();
      session =
          call("Target.attachToTarget", Map.of("targetId", target, "flatten", true))
              .path("sessionId")
              .asText();
      for (String domain : List.of("Runtime", "Log", "Network")) {
        call(domain + ".enable", Map.of());
      }
      resize(1280, 1000);
    } catch (Exception | AssertionError e) {
      process.destroy();
      throw e;
    }
  }

  private URI endpoint(Path profile) throws Exception {
    Path file = profile.resolve("DevToolsActivePort");
    await(
        "Chromium to start",
        () -> !process.isAlive() || Files.exists(file) && Files.readAllLines(file).size() == 2);
    assertThat(process.isAlive()).as(Files.readString(profile.resolve("chromium.log"))).isTrue();
    List<String> lines = Files.readAllLines(file);
    return URI.create("ws://127.0.0.1:" + lines.get(0) + lines.get(1));
  }

  /** Loads a file, and waits until the expression is true or the page reports a problem. */
  public void open(Path file, String ready) throws Exception {
    problems.clear();
    address = file.toUri().toString();
    evaluate("window.stale = true");
    call("Page.navigate", Map.of("url", address));
    await(
        file + " to be ready",
        () ->
            evaluate("!window.stale && document.readyState === 'complete' && " + ready).asBoolean()
                || !problems.isEmpty());
  }

  /** The exceptions, console messages and requests for anything but itself of the open page. */
  public List<String> problems() {
    return problems;
  }

  /** The value of a script's last expression. */
  public JsonNode evaluate(String script) throws Exception {
    JsonNode reply =
        call(
            "Runtime.evaluate",
            Map.of("expression", script, "returnByValue", true, "awaitPromise", true));
    assertThat(reply.has("exceptionDetails")).as(reply::toString).isFalse();
    return reply.at("/result/value");
  }

  /** Moves the mouse to a place in the window. */
  public void hover(double x, double y) throws Exception {
    call("Input.dispatchMouseEvent", Map.of("type", "mouseMoved", "x", x, "y", y));
  }

  public void click(double x, double y) throws Exception {
    for (String type : List.of("mousePressed", "mouseReleased")) {
      call(
          "Input.dispatchMouseEvent",
          Map.of("type", type, "x", x, "y", y, "button", "left", "clickCount", 1));
    }
  }

  public void resize(int width, int height) throws Exception {
    call(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  /** The whole page as a PNG. */
  public byte[] screenshot() throws Exception {
    JsonNode size = call("Page.getLayoutMetrics", Map.of()).path("cssContentSize");
    Map<String, Object> clip =
        Map.of(
            "x", 0, "y", 0, "width", size.get("width"), "height", size.get("height"), "scale", 1);
    JsonNode shot =
        call("Page.captureScreenshot", Map.of("clip", clip, "captureBeyondViewport", true));
    return Base64.getDecoder().decode(shot.path("data").asText());
  }

  public static void await(String what, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (!condition.call()) {
      assertThat(deadline - System.nanoTime()).as("time left to wait for " + what).isPositive();
      Thread.sleep(50);
    }
  }

  private JsonNode call(String method, Map<String, ?> parameters) throws Exception {
    ObjectNode request =
        JSON.createObjectNode()
            .put("id", ++calls)
            .put("method", method)
            .putPOJO("params", parameters);
    if (!session.isEmpty()) {
      request.put("sessionId", session);
    }
    socket.sendText(JSON.writeValueAsString(request), true).get();
    while (true) {
      String text =
          Objects.requireNonNull(
              messages.poll(PATIENCE_SECONDS, TimeUnit.SECONDS), "No reply to " + method);
      JsonNode message = JSON.readTree(text);
      if (message.path("id").asInt() == calls) {
        assertThat(message.has("error")).as(text).isFalse();
        return message.path("result");
      }
      if (isProblem(message)) {
        problems.add(text.substring(0, Math.min(text.length(), 1000)));
      }
    }
  }

  private boolean isProblem(JsonNode event) {
    String url = event.at("/params/request/url").asText();
    return switch (event.path("method").asText()) {
      case "Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded" -> true;
      case "Network.requestWillBeSent" -> !url.equals(address) && !url.startsWith("data:");
      default -> false;
    };
  }

  @Override
  public void close() {
    // The helpers write to the profile, which can be deleted only once they are gone too.
    List<ProcessHandle> started =
        Stream.concat(process.descendants(), Stream.of(process.toHandle())).toList();
    socket.abort();
    started.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }

  private final class Receiver implements WebSocket.Listener {
    private final StringBuilder parts = new StringBuilder();

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
      parts.append(part);
      if (last) {
        messages.add(parts.toString());
        parts.setLength(0);
      }
      return WebSocket.Listener.super.onText(from, part, last);
    }
  }
}
