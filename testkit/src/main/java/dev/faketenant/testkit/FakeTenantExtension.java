package dev.faketenant.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Parameter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.platform.commons.support.AnnotationSupport;

/**
 * Injects a fresh {@link Tenant} into each test, and deletes it afterwards. A test that fails gets
 * its tenant's refused requests attached. All tests share one server, which can be injected too.
 *
 * <p>The server is the jar or binary that {@code faketenant.executable} names, or else a container
 * of {@code faketenant.image}. Each is a JUnit configuration parameter, a system property, or a
 * variable such as {@code FAKETENANT_EXECUTABLE}.
 */
public final class FakeTenantExtension implements ParameterResolver, AfterEachCallback {
  private static final Namespace NAMESPACE = Namespace.create(FakeTenantExtension.class);
  private static final int MAX_REPORTED = 20;

  private final @Nullable FakeTenantServer chosen;

  /** With the server that the configuration names. */
  public FakeTenantExtension() {
    chosen = null;
  }

  /** With this server, which is started when it is first needed and stopped after the last test. */
  public FakeTenantExtension(FakeTenantServer server) {
    chosen = server;
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    Class<?> type = parameter.getParameter().getType();
    return type == Tenant.class || type == FakeTenantServer.class;
  }

  @Override
  public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
    if (parameter.getParameter().getType() == FakeTenantServer.class) {
      return server(context);
    }
    Parameter[] all = parameter.getDeclaringExecutable().getParameters();
    long position =
        Arrays.stream(all, 0, parameter.getIndex())
            .filter(each -> each.getType() == Tenant.class)
            .count();
    Optional<ExtensionContext> sharing = sharingClass(context);
    if (sharing.isPresent() && position == 0) {
      if (parameter.isAnnotated(Seed.class)
          || context
              .getTestMethod()
              .filter(test -> test.isAnnotationPresent(Seed.class))
              .isPresent()) {
        throw new ParameterResolutionException(
            "This class shares one tenant. Put @Seed on the class.");
      }
      ExtensionContext owner = sharing.get();
      return owner
          .getStore(NAMESPACE)
          .getOrComputeIfAbsent(
              owner.getRequiredTestClass(),
              type -> new ClassTenant(Tenant.create(server(owner), seed(parameter, owner))),
              ClassTenant.class)
          .tenant();
    }
    if (context.getTestMethod().isEmpty()) {
      throw new ParameterResolutionException(
          "A Tenant belongs to one test. Take it in the test, or in @BeforeEach; take a FakeTenantServer here; or put @SharedTenant on the class.");
    }
    // The first Tenant of a test is the first of its @BeforeEach and @AfterEach methods too.
    Map<Long, Tenant> tenants = tenants(context);
    if (tenants.containsKey(position) && parameter.isAnnotated(Seed.class)) {
      throw new ParameterResolutionException(
          "An earlier method has made this test's tenant. Put @Seed on the test, not on its parameter.");
    }
    return tenants.computeIfAbsent(
        position, key -> Tenant.create(server(context), seed(parameter, context)));
  }

  @Override
  public void afterEach(ExtensionContext context) {
    sharingClass(context)
        .map(
            owner -> owner.getStore(NAMESPACE).get(owner.getRequiredTestClass(), ClassTenant.class))
        .ifPresent(
            shared ->
                context
                    .getExecutionException()
                    .ifPresent(failure -> report(shared.tenant(), failure)));
    for (Tenant tenant : tenants(context).values()) {
      try (tenant) {
        context.getExecutionException().ifPresent(failure -> report(tenant, failure));
      }
    }
  }

  /** The nearest class that has one tenant for all its tests. */
  private static Optional<ExtensionContext> sharingClass(ExtensionContext context) {
    return context.getTestMethod().isEmpty()
            && AnnotationSupport.isAnnotated(context.getElement(), SharedTenant.class)
        ? Optional.of(context)
        : context.getParent().flatMap(FakeTenantExtension::sharingClass);
  }

  private static void report(Tenant tenant, Throwable failure) {
    List<RecordedRequest> refused = tenant.refusedRequests();
    if (!refused.isEmpty()) {
      String lines =
          refused.stream()
              .skip(Math.max(0, refused.size() - MAX_REPORTED))
              .map(request -> "\n  " + request)
              .collect(Collectors.joining());
      Throwable note = new FakeTenantException(tenant + " refused these requests:" + lines);
      note.setStackTrace(new StackTraceElement[0]);
      failure.addSuppressed(note);
    }
  }

  private static Map<Long, Tenant> tenants(ExtensionContext context) {
    return context
        .getStore(NAMESPACE)
        .getOrComputeIfAbsent(
            context.getUniqueId(),
            id -> new TestTenants(new ConcurrentHashMap<>()),
            TestTenants.class)
        .byPosition();
  }

  private FakeTenantServer server(ExtensionContext context) {
    Object key = chosen == null ? SharedServer.class : System.identityHashCode(chosen);
    return context
        .getRoot()
        .getStore(NAMESPACE)
        .getOrComputeIfAbsent(
            key,
            absent -> SharedServer.start(chosen == null ? configured(context) : chosen),
            SharedServer.class)
        .server();
  }

  private static FakeTenantServer configured(ExtensionContext context) {
    return setting(context, "executable")
        .<FakeTenantServer>map(file -> new FakeTenantProcess(Path.of(file)))
        .orElseGet(
            () ->
                new FakeTenantContainer(
                    setting(context, "image").orElse(FakeTenantContainer.DEFAULT_IMAGE)));
  }

  private static Optional<String> setting(ExtensionContext context, String name) {
    return context
        .getConfigurationParameter("faketenant." + name)
        .or(() -> Optional.ofNullable(System.getenv("FAKETENANT_" + name.toUpperCase(Locale.ROOT))))
        .filter(value -> !value.isBlank());
  }

  private static byte[] seed(ParameterContext parameter, ExtensionContext context) {
    Seed seed = parameter.findAnnotation(Seed.class).or(() -> nearestSeed(context)).orElse(null);
    if (seed == null || seed.resource().isEmpty()) {
      return (seed == null ? "" : seed.value()).getBytes(UTF_8);
    }
    if (!seed.value().isEmpty()) {
      throw new ParameterResolutionException("@Seed takes a value or a resource, not both.");
    }
    try (InputStream in =
        context
            .getRequiredTestClass()
            .getResourceAsStream("/" + seed.resource().replaceFirst("^/", ""))) {
      if (in == null) {
        throw new ParameterResolutionException("The class path has no seed " + seed.resource());
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw new ParameterResolutionException("Cannot read the seed " + seed.resource(), e);
    }
  }

  private static Optional<Seed> nearestSeed(ExtensionContext context) {
    return AnnotationSupport.findAnnotation(context.getElement(), Seed.class)
        .or(() -> context.getParent().flatMap(FakeTenantExtension::nearestSeed));
  }

  private record TestTenants(Map<Long, Tenant> byPosition) {}

  @SuppressWarnings("deprecation") // As for the server, below.
  private record ClassTenant(Tenant tenant)
      implements AutoCloseable, ExtensionContext.Store.CloseableResource {
    @Override
    public void close() {
      tenant.close();
    }
  }

  /**
   * JUnit closes what is in its store: by CloseableResource before 5.13, by AutoCloseable since.
   */
  @SuppressWarnings("deprecation")
  private record SharedServer(FakeTenantServer server)
      implements AutoCloseable, ExtensionContext.Store.CloseableResource {
    static SharedServer start(FakeTenantServer server) {
      server.start();
      return new SharedServer(server);
    }

    @Override
    public void close() {
      server.close();
    }
  }
}
