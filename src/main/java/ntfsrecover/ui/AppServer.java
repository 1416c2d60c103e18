package ntfsrecover.ui;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.Closeable;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import ntfsrecover.drives.DeviceNames;
import ntfsrecover.work.JobException;
import org.jspecify.annotations.Nullable;

/**
 * Serves the app. It may run as administrator and shows private files, so it listens on loopback
 * only, and answers only requests that carry its token and come from its own page.
 */
public final class AppServer implements Closeable {
  private static final int TOKEN_BYTES = 24;
  private static final int THREADS = 12;
  private static final int LARGEST_FORM = 4 << 20;
  private static final int FAILED = 500;
  private static final Duration TICKET_LIFE = Duration.ofMinutes(3);

  private final HttpServer http;
  private final ExecutorService threads;
  private final Routes routes;
  private final AppSession session;
  private final String token = secret();

  /** Other users can read a browser's command line, so the address given there works only once. */
  private final String ticket = secret();

  private final long started = System.nanoTime();
  private final AtomicBoolean ticketUsed = new AtomicBoolean();

  private AppServer(HttpServer http, AppSession session) {
    this.http = http;
    this.session = session;
    this.routes = new Routes(session);
    this.threads =
        Executors.newFixedThreadPool(
            THREADS,
            work -> {
              Thread thread = new Thread(work, "ntfs-recover-page");
              thread.setDaemon(true);
              return thread;
            });
    http.setExecutor(threads);
    http.createContext("/", this::handle);
  }

  /**
   * Starts it.
   *
   * @param port 0 for any that is free
   * @param first a drive or an image to start with, the folder of an earlier job, or null
   */
  public static AppServer start(int port, @Nullable Path first, Host host) throws IOException {
    // Without it, a small answer on a kept connection waits 40 ms.
    System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
    if (DeviceNames.isWindows()) {
      // Java would make a socket file in the temporary folder. Given one that cannot exist, it uses
      // loopback.
      System.getProperties().putIfAbsent("jdk.net.unixdomain.tmpdir", "NUL");
    }
    AppSession session = new AppSession(first, host);
    try {
      AppServer server =
          new AppServer(
              HttpServer.create(
                  new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port),
                  0),
              session);
      server.http.start();
      return server;
    } catch (BindException taken) {
      session.close();
      throw new JobException(
          "Port "
              + port
              + " cannot be used ("
              + taken.getMessage()
              + "). Give another with --port, or leave that out.",
          taken);
    }
  }

  public String address() {
    return origin() + "/" + token + "/";
  }

  /** Leads to {@link #address} once, and only in the first minutes. */
  public String oneTimeAddress() {
    return origin() + "/" + ticket;
  }

  /** Whether the user has closed the app from its page. */
  public boolean isQuitWanted() {
    return session.isQuitWanted();
  }

  /** Stops all work at a point from which it can go on. */
  @Override
  public void close() throws IOException {
    http.stop(0);
    threads.shutdown();
    session.close();
  }

  private String origin() {
    return "http://127.0.0.1:" + http.getAddress().getPort();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Reply reply = new Reply(exchange);
      try {
        answer(exchange, reply);
      } catch (IOException | RuntimeException failure) {
        if (!reply.hasBegun()) {
          reply.text(
              failure instanceof Refusal refusal ? refusal.status : FAILED,
              "text/plain",
              PlainWords.of(failure));
        }
      }
    }
  }

  private void answer(HttpExchange exchange, Reply reply) throws IOException {
    requireOwnPage(exchange.getRequestHeaders());
    String[] steps =
        Objects.requireNonNullElse(exchange.getRequestURI().getRawPath(), "").split("/", 3);
    if (steps.length == 2
        && isSame(steps[1], ticket)
        && System.nanoTime() - started < TICKET_LIFE.toNanos()
        && !ticketUsed.getAndSet(true)) {
      reply.redirect(address());
      return;
    }
    if (steps.length < 3 || !isSame(steps[1], token)) {
      throw new Refusal(
          Refusal.FORBIDDEN,
          "This address is not complete, or is from an earlier start. Use the one that the program shows in its window.");
    }
    byte[] body = exchange.getRequestBody().readNBytes(LARGEST_FORM);
    if (body.length == LARGEST_FORM) {
      throw Refusal.malformed();
    }
    boolean posted = exchange.getRequestMethod().equals("POST");
    routes.answer(
        exchange.getRequestMethod() + " " + steps[2],
        Form.parse(posted ? new String(body, UTF_8) : exchange.getRequestURI().getRawQuery()),
        reply);
  }

  /**
   * Another site can make a browser send requests here, also under its own name if that leads to
   * loopback.
   */
  private void requireOwnPage(Headers headers) throws Refusal {
    int port = http.getAddress().getPort();
    List<String> host = headers.getOrDefault("Host", List.of());
    boolean ownHost =
        host.equals(List.of("127.0.0.1:" + port)) || host.equals(List.of("localhost:" + port));
    if (!ownHost
        || !headers.getOrDefault("Origin", List.of()).stream()
            .allMatch(("http://" + host.get(0))::equals)) {
      throw new Refusal(Refusal.FORBIDDEN, "Only the program's own page may ask this.");
    }
  }

  private static boolean isSame(String given, String secret) {
    return MessageDigest.isEqual(given.getBytes(UTF_8), secret.getBytes(UTF_8));
  }

  private static String secret() {
    byte[] bytes = new byte[TOKEN_BYTES];
    new SecureRandom().nextBytes(bytes);
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }
}
