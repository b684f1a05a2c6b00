package example;

import java.util.List;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.web.server.context.WebServerPortFileWriter;
import org.springframework.context.annotation.Bean;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.security.oauth2.core.oidc.user.OidcUser;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** A web application for Helpdesk Administrators only. It knows nothing of faketenant. */
@SpringBootApplication
@RestController
public class Helpdesk {
  private static final String HELPDESK_ADMINISTRATOR = "729827e3-9c14-49f7-bb1b-9608f156bbb8";

  public static void main(String[] arguments) {
    SpringApplication application = new SpringApplication(Helpdesk.class);
    application.addListeners(new WebServerPortFileWriter());
    application.run(arguments);
  }

  @Bean
  SecurityFilterChain security(HttpSecurity http) {
    return http.authorizeHttpRequests(
            requests ->
                requests
                    .anyRequest()
                    .access((user, context) -> new AuthorizationDecision(isHelpdesk(user.get()))))
        .oauth2Login(Customizer.withDefaults())
        .build();
  }

  @GetMapping("/")
  String home(@AuthenticationPrincipal OidcUser user) {
    return "Hello, " + user.getFullName();
  }

  private static boolean isHelpdesk(Authentication authentication) {
    return authentication.getPrincipal() instanceof OidcUser user
        && user.getClaim("wids") instanceof List<?> roles
        && roles.contains(HELPDESK_ADMINISTRATOR);
  }
}
