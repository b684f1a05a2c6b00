package dev.faketenant.testkit;

import com.github.dockerjava.api.exception.NotFoundException;
import java.net.URI;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.images.RemoteDockerImage;
import org.testcontainers.utility.DockerImageName;
import org.testcontainers.utility.ImageNameSubstitutor;
import org.testcontainers.utility.TestcontainersConfiguration;

/** faketenant in a container. Its certificate covers the Docker host and its network aliases. */
public class FakeTenantContainer extends GenericContainer<FakeTenantContainer>
    implements FakeTenantServer {
  /** The HTTP port inside the container, for other containers on its network. */
  public static final int HTTP_PORT = 8080;

  /** The HTTPS port inside the container, for other containers on its network. */
  public static final int HTTPS_PORT = 8443;

  static final String DEFAULT_IMAGE = "faketenant";

  private static final String ADMIN_KEY = "FAKETENANT_ADMIN_KEY";
  private static final String TLS_NAME = "FAKETENANT_TLS_NAME";

  private final String image;
  private final String generatedKey = UUID.randomUUID().toString();
  private final Set<String> tlsNames = new LinkedHashSet<>();
  private volatile String printedKey = "";

  /** For the image {@code faketenant}. */
  public FakeTenantContainer() {
    this(DEFAULT_IMAGE);
  }

  /** For an image of another name. A name with no slash is a local image, and is never pulled. */
  public FakeTenantContainer(String image) {
    super(imageNamed(image));
    this.image = image;
    addExposedPorts(HTTP_PORT, HTTPS_PORT);
    addEnv(ADMIN_KEY, generatedKey);
    setWaitStrategy(new HealthWait());
  }

  /** A registry prefix that is set for Docker Hub's images must not make a local one remote. */
  private static RemoteDockerImage imageNamed(String name) {
    RemoteDockerImage image = new RemoteDockerImage(DockerImageName.parse(name));
    return name.contains("/") ? image : image.withImageNameSubstitutor(ImageNameSubstitutor.noop());
  }

  /** Adds a host name or address to the certificate. */
  public FakeTenantContainer withTlsName(String name) {
    tlsNames.add(name);
    return this;
  }

  @Override
  public void start() {
    try {
      if (!image.contains("/")) {
        getDockerClient().inspectImageCmd(image).exec();
      }
    } catch (NotFoundException missing) {
      throw new FakeTenantException(
          "Docker has no image '"
              + image
              + "'. Build it in faketenant's checkout: ./mvnw package -Dquick && docker build -f docker/Dockerfile.jvm -t "
              + image
              + " .");
    }
    super.start();
    if (getEnvMap().getOrDefault(ADMIN_KEY, "").isEmpty()) {
      printedKey =
          Pattern.compile("Admin key +(\\S+)")
              .matcher(awaitBanner())
              .results()
              .map(found -> found.group(1))
              .findFirst()
              .orElse("");
    }
  }

  private String awaitBanner() {
    Polling.until(Duration.ofSeconds(10), () -> getLogs().contains("Try it:"));
    return getLogs();
  }

  @Override
  protected void configure() {
    tlsNames.addAll(List.of(getEnvMap().getOrDefault(TLS_NAME, "localhost").split(",")));
    tlsNames.add(getHost());
    tlsNames.addAll(getNetworkAliases());
    if (isShouldBeReused()) {
      // Only a container with the same configuration is reused, so nothing in it may be random.
      // The server then makes its own key, and prints it.
      tlsNames.removeIf(name -> name.matches("tc-[A-Za-z0-9]{8}"));
      if (generatedKey.equals(getEnvMap().get(ADMIN_KEY))) {
        addEnv(ADMIN_KEY, "");
      }
    }
    addEnv(TLS_NAME, String.join(",", tlsNames));
  }

  /** Stops the container, unless it is to be reused. */
  @Override
  public void close() {
    if (!isShouldBeReused()
        || !TestcontainersConfiguration.getInstance().environmentSupportsReuse()) {
      stop();
    }
  }

  @Override
  public URI getHttpUrl() {
    return url("http", HTTP_PORT);
  }

  @Override
  public URI getHttpsUrl() {
    return url("https", HTTPS_PORT);
  }

  @Override
  public String getAdminKey() {
    String given = getEnvMap().getOrDefault(ADMIN_KEY, "");
    return given.isEmpty() ? printedKey : given;
  }

  private URI url(String scheme, int port) {
    String host = getHost();
    return URI.create(
        scheme
            + "://"
            + (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host)
            + ":"
            + getMappedPort(port));
  }
}
