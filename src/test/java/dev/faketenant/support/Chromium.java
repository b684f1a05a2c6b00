package dev.faketenant.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Predicate;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Headless Chromium, which can resolve no name but this machine's. */
public final class Chromium {
  private Chromium() {}

  public static ChromeDriver open(String... more) {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(onPath("chromium"))
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
                "--window-size=1400,1020")
            .addArguments(more);
    // Silent sign-in needs a cookie in another site's frame.
    options.setExperimentalOption(
        "prefs",
        Map.of("profile.cookie_controls_mode", 0, "profile.block_third_party_cookies", false));
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    ChromeDriver browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
            options);
    browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(20));
    return browser;
  }

  /** Waits until an element's text passes a test, also across a change of page. */
  public static void await(ChromeDriver browser, String selector, Predicate<String> test)
      throws InterruptedException {
    String text = "";
    for (int tries = 0; tries < 400 && !test.test(text); tries++) {
      Thread.sleep(50);
      text =
          String.valueOf(
              browser.executeScript(
                  "return document.querySelector(arguments[0])?.innerText", selector));
    }
    assertThat(text).as(browser.getCurrentUrl()).matches(test);
  }

  /** Leaves a screenshot in target/screenshots. */
  public static void screenshot(ChromeDriver browser, String name) throws IOException {
    Files.write(
        Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png"),
        browser.getScreenshotAs(OutputType.BYTES));
  }

  private static File onPath(String name) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> new File(folder, name))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow(() -> new AssertionError(name + " is not on the PATH"));
  }
}
