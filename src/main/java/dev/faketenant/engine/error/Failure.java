package dev.faketenant.engine.error;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Every way in which a request can be refused. The wording is what Microsoft's services share; each
 * HTTP API adds its own status and code, and rewords a failure where its service does.
 */
public enum Failure {
  // The request itself
  VERSION_MISSING(
      "The specified api-version is invalid. The value must exactly match a supported version."),
  VERSION_UNKNOWN(VERSION_MISSING.wording),
  TENANT_UNKNOWN("Invalid domain name in the request url."),
  URL_INVALID(
      "Request url was invalid. The request should be like /tenantdomainname/Entity or /$metadata."
          + " Tenant domain name can be any of the verified, unverified domain names or context id."),
  SEGMENT_UNKNOWN("Resource not found for the segment '%s'."),
  METHOD_NOT_ALLOWED("Specified HTTP method is not allowed for the request target."),
  NOT_IMPLEMENTED("faketenant does not implement %s."),
  BODY_EMPTY(
      "An unexpected 'EndOfInput' node was found when reading from the JSON reader. A 'StartObject'"
          + " node was expected."),
  BODY_MALFORMED("Unable to read JSON request payload. %s"),
  BODY_TOO_LARGE("The request body is larger than the limit of %s."),
  BODY_STALLED("The request body did not arrive within the limit of %s."),

  CONTENT_TYPE_UNSUPPORTED("The Content-Type '%s' is not supported. Send %s."),
  ENCODING_UNSUPPORTED("The Content-Encoding '%s' is not supported. Send gzip, deflate or none."),
  BUSY("The server is at its limit of %s. Try again shortly."),
  MEMORY_FULL("The server is at its memory limit of %s."),
  INVALID("%s"),

  // The caller
  TOKEN_MISSING("Access Token missing or malformed."),
  TOKEN_MALFORMED(TOKEN_MISSING.wording),
  TOKEN_FOR_OTHER_AUDIENCE(TOKEN_MISSING.wording),
  TOKEN_NOT_BEARER("The type of token presented is not handled. Only bearer tokens are supported."),
  TOKEN_EXPIRED("Your access token has expired. Please renew it before submitting the request."),
  TOKEN_REVOKED(
      "Continuous access evaluation resulted in challenge with result: InteractionRequired and code: TokenIssuedBeforeRevocationTimestamp"),
  CALLER_NOT_FOUND("The identity of the calling application could not be established."),
  CALLER_BLOCKED("Access blocked to AAD Graph API for this application."),
  CALLER_DISABLED("The calling application principal is disabled."),
  SIGNED_IN_USER_NOT_FOUND("User was not found."),
  ME_WITHOUT_USER("/me request is only valid with delegated authentication flow."),
  DENIED("Insufficient privileges to complete the operation."),
  RESTRICTED(
      "Insufficient privileges to complete the operation. Target object is a member of a restricted management administrative unit and can only be modified by administrators scoped to that administrative unit. Check that you are assigned a role that has permission to perform the operation for this restricted management administrative unit. Learn more: https://go.microsoft.com/fwlink/?linkid=2197831"),

  METHODS_DENIED("Request Authorization failed"),
  LOG_DENIED(
      "The principal does not have the required Microsoft Graph permission or role to call this API."),
  POLICY_DENIED(
      "You cannot perform the requested operation, required scopes are missing in the token."),

  // Objects
  NOT_FOUND(
      "Resource '%s' does not exist or one of its queried reference-property objects are not"
          + " present."),
  ID_INVALID("Invalid object identifier '%s'."),
  GUID_INVALID("Invalid GUID specified."),
  PROPERTY_UNKNOWN("Property '%s' does not exist as a declared property or extension property."),
  PROPERTY_REQUIRED("A value is required for property '%s' of resource '%s'."),
  PROPERTY_INVALID("Invalid value specified for property '%s' of resource '%s'."),
  PROPERTY_READ_ONLY("Property '%s' is read-only and cannot be set."),
  PROPERTY_TAKEN("Another object with the same value for property %s already exists."),
  SERVICE_PRINCIPAL_EXISTS(
      "Another object with the same value for property servicePrincipalNames already exists."),
  USER_NAME_INVALID("Property userPrincipalName is invalid."),
  PASSWORD_WEAK(
      "The specified password does not comply with password complexity requirements. Please provide"
          + " a different password."),
  APPLICATION_UNKNOWN(
      "The appId '%s' of the service principal does not reference a valid application object."),
  QUOTA_EXCEEDED("The directory object quota limit for the %s has been exceeded. The limit is %s."),

  ENTITLEMENT_ENABLED(
      "Permission (scope or role) cannot be deleted or updated unless disabled first."),
  HOST_NOT_VERIFIED(
      "Values of identifierUris property must use a verified domain of the organization or its subdomain: '%s'"),
  TOKEN_VERSION_INVALID("Property api.requestedAccessTokenVersion is invalid."),
  PROPERTY_LOCKED("The property '%s' of the service principal is locked by its application."),
  SYNCHRONIZED(
      "Unable to update the specified properties for on-premises mastered Directory Sync objects or objects currently undergoing migration."),
  WINDOWS_DEVICES_ONLY(
      "Properties other than AccountEnabled and ExtensionAttribute1..15 can be modified only on windows devices."),
  LINK_URL_INVALID("Invalid URL format specified in payload."),

  // Roles and membership
  CONFLICT(
      "A conflicting object with one or more of the specified property values is present in the"
          + " directory."),
  ROLE_IMPLICIT("Instantiating an implicit user role is not supported."),
  GROUP_NOT_ASSIGNABLE(
      "Groups without IsAssignableToRole property set cannot be assigned to roles."),
  LINK_EXISTS(
      "One or more added object references already exist for the following modified properties:"
          + " '%s'."),
  LINK_UNSUPPORTED("The reference target '%s' of type '%s' is invalid for the '%s' reference."),
  SELF_REMOVAL("Removing self from Global Administrator built-in role is not allowed"),
  LAST_ADMINISTRATOR("The last user in the %s role cannot be removed or deleted."),
  RESULT_TOO_LARGE("The result is larger than the limit of %s objects."),

  RULE_INVALID("%s"),
  RULE_OBJECT_TYPE_INVALID(
      "Invalid object type. A property starts with 'user.' or 'device.', and one rule has only one of the two."),

  // Privileged Identity Management
  GRANT_EXISTS("The Role assignment already exists."),
  GRANT_MISSING("The Role assignment does not exist."),
  POLICY_BROKEN("The following policy rules failed: %s"),
  ACTIVE_TOO_SHORT("The Active duration is too short. Miniumum Required is 5 minutes."),
  REQUEST_PENDING("There is already an existing pending Role assignment request."),
  CONTEXT_MISSING("The request needs an authentication context. Sign in again with &claims=%s"),
  SUBJECT_NOT_FOUND("The subject is not found."),
  ROLE_NOT_FOUND("The role is not found."),
  LAST_ADMIN_ASSIGNMENT("Cannot delete the last admin assignment."),
  REQUEST_INVALID("%s"),
  POLICY_INVALID("The policy is invalid. %s"),
  MFA_AND_CONTEXT(
      "Multifactor authentication and an authentication context cannot both be required."),
  NOT_CANCELABLE("A request that is %s cannot be canceled."),
  GROUP_NOT_FOUND("The resource is not found."),
  GROUP_UNSUPPORTED("Resource type not supported for onboarding"),
  GROUP_FILTER_MISSING("The required parameters GroupId or PrincipalId is missing."),
  CULTURE_UNKNOWN("Culture is not supported. * is an invalid culture identifier."),
  REVIEW_INVALID("%s"),
  ALREADY_REVIEWED("The request is no longer waiting for a decision."),
  SCOPE_NOT_GRANTED("Authorization failed due to missing permission scope %s."),
  PROVIDER_MISSING("The provider is missing."),
  P2_REQUIRED(
      "The tenant needs to have Microsoft Entra ID P2 or Microsoft Entra ID Governance license."),
  PREMIUM_REQUIRED("Only companies who have purchased AAD Premium may perform this operation."),
  BEFORE_RETENTION(
      "Specified argument was out of the range of valid values. (Parameter 'Minimum allowed time for activityDateTime is %s')"),

  REPORT_NEEDS_PREMIUM("Neither tenant is B2C or tenant doesn't have premium license"),

  // Protecting sign-ins
  METHOD_INVALID("%s"),
  CONDITIONAL_ACCESS_INVALID("%s"),
  CONDITIONAL_ACCESS_UNLICENSED(
      "Your tenant is not licensed for this feature. Please upgrade your subscription to access it."),

  // Queries
  QUERY_UNSUPPORTED("%s"),
  QUERY_MALFORMED("%s"),
  PAGE_TOKEN_INVALID(
      "The specified page token value has expired and can no longer be included in your request."),
  DELTA_TOKEN_EXPIRED("The delta token has expired. Start a new round without one."),

  // Signing in
  SIGN_IN_TENANT_UNKNOWN("Tenant '%s' not found."),
  SIGN_IN_TENANT_MALFORMED(
      "Specified tenant identifier '%s' is neither a valid DNS name, nor a valid external domain."),
  SIGN_IN_TENANT_MISSING(
      "No tenant-identifying information found in either the request or implied by any provided"
          + " credentials."),
  PARAMETER_MISSING("The request body must contain the following parameter: '%s'."),
  GRANT_UNSUPPORTED("The app requested an unsupported grant type '%s'."),
  CROSS_ORIGIN(
      "Cross-origin token redemption is permitted only for the 'Single-Page Application' client-type. Request origin: '%s'."),
  GRANT_NEEDS_TENANT(
      "The grant type is not supported over the /common or /consumers endpoints. Please use the"
          + " /organizations or tenant-specific endpoint."),
  CLIENT_UNKNOWN("Application with identifier '%s' was not found in the directory '%s'."),
  CLIENT_ID_INVALID("%s is not a valid application identifier."),
  CLIENT_DISABLED("Application '%s'(%s) is disabled."),
  CLIENT_CREDENTIAL_MISSING(
      "The request body must contain the following parameter: 'client_assertion' or"
          + " 'client_secret'."),
  SECRET_WRONG("Invalid client secret provided."),
  SECRET_EXPIRED("The provided client secret keys for app '%s' are expired."),
  ASSERTION_INVALID("Client assertion failed validation. %s"),
  RESOURCE_UNKNOWN("The resource principal named %s was not found in the tenant named %s."),
  SCOPE_NOT_DEFAULT(
      "The provided value for scope %s is not valid. Client credential flows must have a scope value"
          + " with /.default suffixed to the resource identifier (application ID URI)."),
  SCOPE_INVALID("The provided value for the input parameter 'scope' is not valid. %s"),
  CONSENT_MISSING(
      "The user or administrator has not consented to use the application with ID '%s' named '%s'."),
  ASSIGNMENT_MISSING("The caller is not assigned to a role for the application '%s'(%s)."),
  USER_UNKNOWN("The user account %s does not exist in the %s directory."),
  USER_DISABLED("The user account is disabled."),
  PASSWORD_WRONG("Error validating credentials due to invalid username or password."),
  PASSWORD_EXPIRED("The password is expired."),
  PASS_UNUSABLE("Your Temporary Access Pass is incorrect, or cannot be used now."),
  ACCOUNT_LOCKED(
      "The account is locked, you've tried to sign in too many times with an incorrect user ID or password."),
  REFRESH_TOKEN_IDLE("The refresh token has expired due to inactivity."),
  APPLICATION_UNASSIGNED(
      "Application '%s'(%s) is not assigned to a role for the application '%s'(%s)."),
  CLIENT_WITHOUT_PRINCIPAL(
      "The client application %s is missing service principal in the tenant %s."),
  SCOPES_OF_TWO_RESOURCES(
      "Provided value for the input parameter scope is not valid because it contains more than one resource."),
  REFRESH_TOKEN_INVALID("Provided grant is invalid or malformed."),
  REFRESH_TOKEN_EXPIRED("The provided grant has expired or has been revoked."),
  INSTANCE_UNKNOWN("Unknown or invalid instance."),
  SPA_REFRESH_EXPIRED(
      "The refresh token was issued to a single page app (SPA), and therefore has a fixed, limited lifetime of 1.00:00:00, which cannot be extended."),
  NOT_PRE_AUTHORIZED(
      "Consent between first party application '%s' and first party resource '%s' must be configured via preauthorization."),
  REDIRECT_MISMATCH(
      "The redirect URI '%s' specified in the request does not match the redirect URIs configured for the application '%s'."),
  REDIRECT_NONE("No reply address is registered for the application."),
  REDIRECT_DIFFERS(
      "The reply address '%s' does not match the reply address provided when requesting Authorization code."),
  USER_FOREIGN(
      "User account '%s' does not exist in tenant '%s' and cannot access the application in that tenant."),
  SINGLE_TENANT(
      "Application '%s'(%s) is not configured as a multi-tenant application. Use a tenant-specific endpoint."),
  ADMIN_CONSENT_NEEDED("The grant requires admin permission."),
  FIELD_MISSING("The required field '%s' is missing from the request."),
  ID_TOKEN_OFF("response_type 'id_token' is not enabled for the application."),
  RESPONSE_TYPE_UNSUPPORTED("response_type '%s' is not supported for the application."),
  RESPONSE_MODE_UNSUPPORTED(
      "'%s' is not a supported value of 'response_mode' for this response_type."),
  CHALLENGE_INVALID("Invalid size of Code_Challenge parameter."),
  PKCE_REQUIRED(
      "Proof Key for Code Exchange is required for cross-origin authorization code redemption."),
  SCOPE_UNKNOWN(
      "The application '%s' asked for scope '%s' that doesn't exist on the resource '%s'."),
  RESOURCE_NOT_LISTED(
      "Invalid resource. The client '%s' has requested access to the resource '%s', which is not listed in its registration."),
  NOBODY_SIGNED_IN("A silent sign-in request was sent but no user is signed in."),
  SEVERAL_SIGNED_IN(
      "Either multiple user identities are available for the current request or selected account is not supported for the scenario."),
  MFA_REQUIRED("You must use multi-factor authentication to access the resource."),
  MFA_NOT_REGISTERED("You must enroll in multi-factor authentication to access the resource."),
  MFA_NOT_PASSED("Strong Authentication is required."),
  MFA_TOO_OLD(
      "Presented multi-factor authentication has expired due to policies configured by your administrator."),
  SIGN_IN_TOO_OLD(
      "The refresh token has expired or is invalid due to sign-in frequency checks by conditional access."),
  SIGN_IN_BLOCKED(
      "Access has been blocked by Conditional Access policies. The access policy does not allow token issuance."),
  BLOCKED_BY_SECURITY_DEFAULTS("Access has been blocked by security defaults."),
  DEVICE_NOT_COMPLIANT(
      "Device is not in required device state: compliant. Conditional Access policy requires a compliant device, and the device is not compliant."),
  DEVICE_NOT_JOINED(
      "Device is not in required device state: domain_joined. Conditional Access policy requires a domain joined device, and the device is not domain joined."),
  DEVICE_DISABLED("Device used during the authentication is disabled."),
  APPLICATION_NOT_APPROVED(
      "Application used is not an approved application for conditional access."),
  APPLICATION_NOT_PROTECTED("Application needs to enforce Intune protection policies."),
  PASSWORD_CHANGE_REQUIRED("Password change is required due to a conditional access policy."),
  EXTERNAL_CHALLENGE("External security challenge was not satisfied."),
  CONSENT_DECLINED("User declined to consent to access the app."),
  CODE_REUSED(
      "OAuth2 Authorization code was already redeemed, please retry with a new valid code or use an existing refresh token."),
  CODE_EXPIRED("The provided authorization code or refresh token has expired due to inactivity."),
  CODE_MALFORMED("Invalid request. Request is malformed or invalid."),
  CODE_FOREIGN(
      "Provided Authorization Code is intended to use against other tenant, thus rejected."),
  VERIFIER_WRONG(
      "The Code_Verifier does not match the code_challenge supplied in the authorization request."),
  CLIENT_IS_PUBLIC(
      "Client is public so neither 'client_assertion' nor 'client_secret' should be presented."),
  SPA_NEEDS_ORIGIN(
      "Tokens issued for the 'Single-Page Application' client-type may only be redeemed via cross-origin requests."),
  DEVICE_PENDING("OAuth 2.0 device flow error. Authorization is pending. Continue polling."),
  DEVICE_DECLINED("The user declined the authorization request."),
  DEVICE_CODE_WRONG("Invalid verification code."),
  DEVICE_CODE_EXPIRED("Verification code expired."),
  USER_ASSERTION_INVALID("Assertion failed signature validation."),
  USER_ASSERTION_AUDIENCE(
      "Assertion audience does not match the Client app presenting the assertion."),
  USER_ASSERTION_EXPIRED("Assertion is not within its valid time range."),
  USER_ASSERTION_ID_TOKEN(
      "Input id_token cannot be used as 'urn:ietf:params:oauth:grant-type:jwt-bearer' grant."),
  FEDERATION_NONE("The client '%s'(%s) has no configured federated identity credentials."),
  FEDERATION_ISSUER(
      "No matching federated identity record found for presented assertion issuer '%s'."),
  FEDERATION_AUDIENCE(
      "No matching federated identity record found for presented assertion audience '%s'."),
  FEDERATION_SUBJECT(
      "No matching federated identity record found for presented assertion subject '%s'."),
  FEDERATION_KEYS("Request to External OIDC endpoint failed."),
  FEDERATION_EXPIRED("Client assertion is not within its valid time range."),
  IDENTITY_UNKNOWN(
      "No User Assigned or Delegated Managed Identity found for specified ClientId/ResourceId/PrincipalId."),
  CONSENT_EXISTS("Permission entry already exists."),

  // The control API
  KEY_WRONG("Send the admin key, or this tenant's key, as 'Authorization: Bearer KEY'."),
  FORBIDDEN("%s"),
  ABSENT("There is no %s '%s'."),
  TENANT_TAKEN("A tenant with the %s '%s' already exists."),
  TENANT_LIMIT("The server is at its limit of %s tenants. Raise it with --max-tenants.");

  private final String wording;

  Failure(String wording) {
    this.wording = wording;
  }

  /** A refusal for this failure, with the arguments that its wording takes. */
  public Refusal refusal(Object... arguments) {
    return new Refusal(
        this, Arrays.stream(arguments).map(Failure::abbreviate).toList(), null, null);
  }

  String word(List<String> arguments) {
    return String.format(Locale.ROOT, wording, arguments.toArray());
  }

  /** Arguments often repeat the caller's input, which may be a megabyte long. */
  private static String abbreviate(Object argument) {
    String text = argument.toString();
    return text.length() <= 600 ? text : text.substring(0, 600) + "...";
  }
}
