package dev.faketenant.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faketenant.api.http.Urls;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Someone at a real browser. Closing it fails the test if its console has shown an error. */
public final class BrowserUser implements AutoCloseable {
  public final ChromeDriver browser = Chromium.open("--ignore-certificate-errors");

  public BrowserUser open(String url) {
    browser.get(url.replace(" ", "%20"));
    return this;
  }

  public BrowserUser type(String field, String text) {
    WebElement input = browser.findElement(By.name(field));
    input.clear();
    input.sendKeys(text);
    return this;
  }

  /** Clicks the button, link or label that has this text. */
  public BrowserUser click(String text) {
    browser
        .findElement(
            By.xpath(
                "//*[self::button or self::a or self::label][normalize-space() = '" + text + "']"))
        .click();
    return this;
  }

  public BrowserUser signIn(String name) {
    return signIn(name, Sandbox.PASSWORD);
  }

  public BrowserUser signIn(String name, String password) {
    return type("username", name).type("password", password).click("Sign in");
  }

  /** Waits for a page with all these words. If it has a form, one of its controls has the focus. */
  public BrowserUser sees(String... words) throws InterruptedException {
    Chromium.await(browser, "body", text -> Stream.of(words).allMatch(text::contains));
    if (Boolean.TRUE.equals(browser.executeScript("return document.forms.length > 0"))) {
      Chromium.await(browser, ":focus", text -> !text.equals("null") && isFocused());
    }
    return this;
  }

  /** What the application was sent, once the browser is there. */
  public Map<String, String> result() throws InterruptedException {
    Chromium.await(browser, "h1", "The application"::equals);
    return Urls.parameters(URI.create(browser.getCurrentUrl()).getRawQuery());
  }

  /** The console's errors since the last call. */
  public List<String> errors() {
    return browser.manage().logs().get(LogType.BROWSER).getAll().stream()
        .filter(entry -> entry.getLevel().equals(Level.SEVERE))
        .map(LogEntry::getMessage)
        .toList();
  }

  /** Empties the browser for someone else. */
  public void leave() {
    List<String> errors = errors();
    browser.get("about:blank");
    browser.executeCdpCommand("Network.clearBrowserCookies", Map.of());
    assertThat(errors).as("the browser's console").isEmpty();
  }

  private boolean isFocused() {
    return Boolean.TRUE.equals(
        browser.executeScript("return document.activeElement.matches('input, button, a')"));
  }

  @Override
  public void close() {
    try {
      leave();
    } finally {
      browser.quit();
    }
  }
}
