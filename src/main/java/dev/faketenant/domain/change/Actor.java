package dev.faketenant.domain.change;

import dev.faketenant.engine.schema.Dialect;

/**
 * Who asks for a change, and through which API.
 *
 * @param principalId the signed-in user, or the service principal of an app-only call
 * @param appId the client application
 */
public record Actor(
    String principalId, String appId, Dialect dialect, Assurance assurance, String requestId)
    implements Initiator {}
