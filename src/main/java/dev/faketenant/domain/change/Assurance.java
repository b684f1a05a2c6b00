package dev.faketenant.domain.change;

import java.util.List;

/**
 * How well a token says that its user proved who they are.
 *
 * @param contexts the authentication contexts that the sign-in satisfied
 */
public record Assurance(boolean mfa, List<String> contexts) {}
