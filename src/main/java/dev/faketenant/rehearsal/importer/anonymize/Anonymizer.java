package dev.faketenant.rehearsal.importer.anonymize;

import dev.faketenant.domain.applications.MicrosoftApps;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.text.Names;
import dev.faketenant.engine.text.Times;
import dev.faketenant.rehearsal.importer.objects.SeedEntry;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes a seed safe to commit. It keeps only the texts that it knows to name nobody, so a property
 * that it has never heard of is replaced.
 */
public final class Anonymizer {
  /** The properties whose values are Microsoft's own words, or the ids of roles and rules. */
  private static final Set<String> KEPT =
      Names.setOf(
          """
      catalogue role timeIntervalBetweenActivations eligible access activatedUsing duration maximumDuration require authenticationContext
      allowedResourceActions condition resourceScopes enabledRules claimValue approvalMode
      notificationLevel notificationType recipientType allowInvitesFrom
      userType creationType externalUserState passwordPolicies ageGroup consentProvidedForMinor
      usageLocation defaultUsageLocation countryLetterCode preferredLanguage preferredDataLocation
      groupTypes visibility theme membershipType membershipRuleProcessingState resourceBehaviorOptions
      resourceProvisioningOptions onPremisesGroupType authenticationType supportedServices partnerTenantType
      signInAudience groupMembershipClaims servicePrincipalType preferredSingleSignOnMode allowedMemberTypes
      origin usage legalAgeGroupRule countriesBlockedForMinors nativeAuthenticationApisEnabled allowedWeakAlgorithms
      trustType profileType deviceOwnership managementType
      """);

  /** The properties that may have Microsoft's words or the tenant's own, with the former. */
  private static final Map<String, Pattern> PARTLY_KEPT =
      Map.of(
          "permissionGrantPoliciesAssigned",
              Pattern.compile(
                  "(?i)ManagePermissionGrantsFor(Self|OwnedResource)\\.microsoft-[a-z-]+"),
          "signInType", Pattern.compile("userPrincipalName|userName|emailAddress|federated"),
          "operatingSystem",
              Pattern.compile(
                  "(?i)Windows( ?Server)?|Mac(OS|MDM)?|iOS|iPad(OS)?|iPhone|Android(ForWork|Enterprise)?|Linux|ChromeOS"),
          "operatingSystemVersion", Pattern.compile("[0-9.() ]+"));

  /** The names of Microsoft's optional claims, and of their sources and options. */
  private static final Pattern CLAIM =
      Pattern.compile(
          "user|acct|acrs|aud|auth_time|ctry|email|family_name|fwd|given_name|groups|idtyp|in_corp|ipaddr|login_hint|onprem_sid|preferred_username|pwd_exp|pwd_url|sid|tenant_ctry|tenant_region_scope|upn|verified_(primary|secondary)_email|vnet|xms_(cc|edov|pdl|pl|tpl)|ztdid|use_guid|emit_as_roles|cloud_displayname|include_user_token|include_externally_authenticated_upn(_without_hash)?|((dns|netbios)_domain_and_)?sam_account_name");

  /** Values that mean something to Microsoft, wherever they stand. */
  private static final Pattern WELL_KNOWN =
      Pattern.compile(
          "|/|Role|Scope|Role,Scope|User|Admin|AsymmetricX509Cert|X509CertAndPassword|Symmetric|HideApp"
              + "|WindowsAzureActiveDirectory(IntegratedApp|CustomSingleSignOnApplication|GalleryApplicationNonPrimaryV1)"
              + "|isExplicit=(True|False)|api://AzureADTokenExchange|ExternalAzureAD"
              + "|(api://|/|/administrativeUnits/)?\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  /** Secrets, and what has no harmless stand-in. A certificate names its owner. */
  private static final Set<String> DROPPED =
      Names.setOf(
          """
      password passwordProfile secret secretText hint key customKeyIdentifier preferredTokenSigningKeyThumbprint
      temporaryAccessPass attestationCertificates alternativeSecurityIds birthday hireDate employeeHireDate employeeLeaveDateTime deviceEnrollmentLimit
      """);

  /** What an access review is about, and when. Its queries name objects by their ids. */
  private static final Set<String> OF_REVIEWS =
      Names.setOf(
          """
      status query queryType queryRoot defaultDecision recommendationLookBackDuration signInScope type daysOfWeek
      firstDayOfWeek index startDate endDate decisionsThatWillMoveToNextStage notificationTemplateType
      """);

  private static final Set<String> ALIASES = Names.setOf("userPrincipalName mail mailNickname");

  /** The properties that list the permissions which an API offers. */
  private static final Set<String> PERMISSION_LISTS = Set.of("appRoles", "oauth2PermissionScopes");

  /** The app ids of the two Graph APIs, Exchange, SharePoint and their neighbours. */
  private static final Pattern MICROSOFT_APP_ID =
      Pattern.compile("0{6}..-0000-0(000|ff1)-c.00-0{12}");

  private static final Pattern ADDRESS = Pattern.compile("[^@\\s/]+@[^@\\s/]+");
  private static final Pattern URL = Pattern.compile("(?s)[A-Za-z][A-Za-z0-9+.-]*:\\S+");

  private final Pseudonyms pseudonyms = new Pseudonyms();

  /** Assignments and policies refer to a custom role by its name. */
  private final Set<String> customRoles;

  private Anonymizer(List<SeedEntry> entries) {
    customRoles =
        entries.stream()
            .filter(entry -> entry.type == EntityType.ROLE_DEFINITION)
            .map(entry -> Names.fold(entry.text("displayName")))
            .collect(Collectors.toSet());
  }

  /**
   * Changes a seed's entries, and the tenant's own names at its top. An entry refers to another by
   * holding it, so links need no change.
   */
  public static void apply(Map<String, Object> top, List<SeedEntry> entries) {
    Anonymizer anonymizer = new Anonymizer(entries);
    top.computeIfPresent(
        "domain", (key, domain) -> anonymizer.pseudonyms.domain(domain.toString()));
    top.computeIfPresent("displayName", (key, name) -> "Anonymized tenant");
    // Users come first, so that their numbers run from one.
    entries.stream()
        .sorted(Comparator.comparing(entry -> entry.type != EntityType.USER))
        .forEach(anonymizer::replaceIn);
  }

  private void replaceIn(SeedEntry entry) {
    String userName = entry.text("userPrincipalName");
    String displayName = entry.text("displayName");
    int aliasNumber = userName.isEmpty() ? 0 : pseudonyms.aliasNumber(userName);
    entry.properties.keySet().removeIf(name -> isDropped(List.of(name.split("\\."))));
    entry.properties.replaceAll((name, value) -> replace(entry, List.of(name.split("\\.")), value));
    if (!displayName.isEmpty() && !isMicrosofts(entry)) {
      EntityType type =
          entry.type == EntityType.SERVICE_PRINCIPAL ? EntityType.APPLICATION : entry.type;
      entry.properties.put(
          "displayName",
          aliasNumber > 0 ? type.typeName() + " " + aliasNumber : name(type, displayName));
    }
  }

  private String name(EntityType type, String name) {
    return type.typeName() + " " + pseudonyms.number(type.typeName(), name);
  }

  private static boolean isDropped(List<String> path) {
    return path.stream().map(Names::fold).anyMatch(DROPPED::contains);
  }

  /** Returns a value of the same shape. The path has the keys that lead to it in its entry. */
  private Object replace(SeedEntry entry, List<String> path, Object value) {
    if (value instanceof String text) {
      if (path.equals(List.of("role")) && customRoles.contains(Names.fold(text))) {
        return name(EntityType.ROLE_DEFINITION, text);
      }
      return new ProtectionTexts(pseudonyms)
          .replace(entry.type, path, text)
          .orElseGet(() -> isKept(entry, path, text) ? text : standIn(entry, path, text));
    }
    if (value instanceof Collection<?> items) {
      return items.stream()
          .map(item -> replace(entry, path, item))
          .collect(
              Collectors.toCollection(items instanceof Set ? LinkedHashSet::new : ArrayList::new));
    }
    if (value instanceof Map<?, ?> fields) {
      Map<Object, Object> replaced = new LinkedHashMap<>();
      fields.forEach(
          (key, field) -> {
            List<String> deeper =
                Stream.concat(path.stream(), Stream.of(key.toString().split("\\."))).toList();
            if (field != null && !isDropped(deeper)) {
              replaced.put(key, replace(entry, deeper, field));
            }
          });
      return replaced;
    }
    if (value instanceof Boolean || value instanceof Number || value instanceof SeedEntry) {
      return value;
    }
    throw new IllegalArgumentException("Cannot tell what is in a " + value.getClass());
  }

  private static boolean isKept(SeedEntry entry, List<String> path, String text) {
    String key = path.get(path.size() - 1);
    return KEPT.contains(Names.fold(key))
        || (key.equals("id")
            && (entry.type == EntityType.ALERT_CONFIGURATION
                || (path.size() > 1 && path.get(path.size() - 2).equals("rules"))))
        || (entry.type == EntityType.REVIEW
            && OF_REVIEWS.contains(Names.fold(key))
            && !text.contains("@"))
        || (key.endsWith("Time") && Times.parseLoosely(text).isPresent())
        || (PARTLY_KEPT.containsKey(key) && PARTLY_KEPT.get(key).matcher(text).matches())
        || (path.contains("optionalClaims") && CLAIM.matcher(text).matches())
        || (isMicrosofts(entry)
            && (isPermission(path)
                || path.equals(List.of("displayName"))
                || key.equals("servicePrincipalNames")))
        || WELL_KNOWN.matcher(text).matches();
  }

  private String standIn(SeedEntry entry, List<String> path, String text) {
    String key = path.get(path.size() - 1);
    if (entry.type == EntityType.DOMAIN && key.equals("id")) {
      return pseudonyms.domain(text);
    }
    if (entry.type == EntityType.PERMISSION_GRANT && key.equals("scope")) {
      return entry.properties.get("resourceId") instanceof SeedEntry resource
              && isMicrosofts(resource)
          ? text
          : Names.words(text).stream().map(this::permission).collect(Collectors.joining(" "));
    }
    if (key.equals("permissionGrantPoliciesAssigned") && text.contains(".")) {
      return text.substring(0, text.indexOf('.') + 1) + pseudonyms.text("policy", text);
    }
    if (key.equals("dependsOn")) {
      return pseudonyms.text("stageId", text);
    }
    if (isPermission(path)) {
      return permission(text);
    }
    if (ALIASES.contains(Names.fold(key)) || ADDRESS.matcher(text).matches()) {
      return pseudonyms.address(text);
    }
    if (URL.matcher(text).matches()) {
      return pseudonyms.url(text);
    }
    if (Names.fold(key).matches(".*phone.*|faxnumber")) {
      return pseudonyms.phone(text);
    }
    // An employee's id may have only 16 characters.
    return pseudonyms.text(key.equals("employeeId") ? "employee" : key, text);
  }

  private String permission(String value) {
    return value.equals("user_impersonation") ? value : pseudonyms.text("permission", value);
  }

  private static boolean isPermission(List<String> path) {
    return path.get(path.size() - 1).equals("value")
        && path.stream().anyMatch(PERMISSION_LISTS::contains);
  }

  private static boolean isMicrosofts(SeedEntry entry) {
    String appId = entry.text("appId");
    return MICROSOFT_APP_ID.matcher(appId).matches() || MicrosoftApps.find(appId).isPresent();
  }
}
