package dev.faketenant.api.tokens;

import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.text.Secrets;
import dev.faketenant.seed.sections.References;
import dev.faketenant.tenant.clientstate.SignInState;
import dev.faketenant.tenant.registry.Tenant;
import dev.faketenant.tenant.registry.TenantRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Device sign-ins, by their user codes. One that starts at a shared authority waits outside any
 * tenant, and belongs to the tenant whose user finishes it.
 */
public record DeviceCodes(TenantRegistry tenants) {
  public static final Duration LIFETIME = Duration.ofMinutes(15);
  private static final Duration REMEMBERED = Duration.ofHours(12);
  private static final String ALPHABET = "ABCDEFGHJKLMNPQRSTUVWXYZ23456789";

  /**
   * One sign-in.
   *
   * @param code the device's secret, which ends in the user code
   * @param form what the device asked for
   * @param signIn absent while it waits, and when it has been declined
   */
  public record Device(
      String code,
      Map<String, String> form,
      Instant validUntil,
      boolean finished,
      @Nullable UserSignIn signIn)
      implements SignInState.Expiring {
    public String userCode() {
      return userCodeOf(code);
    }

    /** It is remembered for longer than it works, so that a late user can be told why. */
    @Override
    public Instant expiry() {
      return validUntil.plus(REMEMBERED);
    }
  }

  private record Claimed(String tenantId, Instant expiry) implements SignInState.Expiring {}

  public Device start(@Nullable Tenant tenant, Map<String, String> form) {
    Instant expiry = now(tenant).plus(LIFETIME);
    StringBuilder code =
        new StringBuilder(
                SignInState.dated(
                    tenant == null
                        ? "shared." + Secrets.generate()
                        : SignInState.newKey(tenant.id()),
                    expiry))
            .append('~');
    for (byte random : Secrets.randomBytes(9)) {
      code.append(ALPHABET.charAt(random & 31));
    }
    Device device = new Device(code.toString(), form, expiry, false, null);
    signInState(tenant).put(device.userCode(), device);
    tenants
        .deviceApprover()
        .filter(approver -> tenant == null || tenant.equals(approver.tenant()))
        .ifPresent(approver -> approve(approver, device));
    return device;
  }

  /**
   * The sign-in that waits under a user code, in a tenant or outside any. One that has expired is
   * refused.
   */
  public Optional<Device> waiting(@Nullable Tenant tenant, String given) {
    for (Tenant home : Arrays.asList(tenant, null)) {
      Device device =
          signInState(home)
              .find(Device.class, normalized(given))
              .filter(found -> !found.finished())
              .orElse(null);
      if (device != null && !device.validUntil().isAfter(now(home))) {
        throw Failure.DEVICE_CODE_EXPIRED
            .refusal()
            .because("Start again on the device, for a new code.");
      }
      if (device != null) {
        return Optional.of(device);
      }
    }
    return Optional.empty();
  }

  /**
   * Finishes a waiting sign-in, or with none declines it. False when none waits under this code.
   */
  public boolean finish(@Nullable Tenant tenant, String given, @Nullable UserSignIn signIn) {
    String userCode = normalized(given);
    if (tenant != null) {
      tenants
          .unclaimed()
          .remove(Device.class, userCode)
          .ifPresent(
              device -> {
                tenant
                    .signInState()
                    .put(
                        userCode,
                        new Device(
                            device.code(),
                            device.form(),
                            now(tenant).plus(Duration.between(now(null), device.validUntil())),
                            false,
                            null));
                tenants.unclaimed().put(userCode, new Claimed(tenant.id(), device.validUntil()));
              });
    }
    Predicate<Device> waits =
        device -> !device.finished() && device.validUntil().isAfter(now(tenant));
    return signInState(tenant)
        .change(
            Device.class,
            userCode,
            device ->
                waits.test(device)
                    ? new Device(device.code(), device.form(), device.validUntil(), true, signIn)
                    : device)
        .filter(waits)
        .isPresent();
  }

  /** Finishes the sign-in that a device polls for as the tenant's automatic user, if it has one. */
  public void finishAutomatically(Tenant tenant, String code) {
    Optional.ofNullable(tenant.settings().autoSignIn())
        .flatMap(name -> References.user(tenant.directory(), tenant.organization(), name))
        .ifPresent(user -> finish(tenant, userCodeOf(code), UserSignIn.automatic(tenant, user)));
  }

  /** The tenant that a device code belongs to, once it does to one. */
  public Optional<Tenant> tenantOf(String code) {
    return tenants
        .unclaimed()
        .find(Claimed.class, userCodeOf(code))
        .map(Claimed::tenantId)
        .or(() -> SignInState.tenantOf(code))
        .map(tenants::find);
  }

  /** The sign-in that a device polls for, once it has been approved. */
  public Device approved(@Nullable Tenant tenant, String code) {
    Device device =
        signInState(tenant)
            .find(Device.class, userCodeOf(code))
            .filter(found -> Secrets.match(found.code(), code))
            .orElseThrow(
                () ->
                    (SignInState.isPastItsDate(code, now(tenant))
                            ? Failure.DEVICE_CODE_EXPIRED
                            : Failure.DEVICE_CODE_WRONG)
                        .refusal());
    if (!device.validUntil().isAfter(now(tenant))) {
      throw Failure.DEVICE_CODE_EXPIRED.refusal();
    }
    if (!device.finished()) {
      throw Failure.DEVICE_PENDING
          .refusal()
          .because(
              "POST the tenant's device-codes/"
                  + device.userCode()
                  + " in the control API, or use the page.");
    }
    if (device.signIn() == null) {
      throw Failure.DEVICE_DECLINED.refusal();
    }
    return device;
  }

  /** Uses a sign-in up. */
  public void spend(Tenant tenant, Device device) {
    if (tenant.signInState().remove(Device.class, device.userCode()).isEmpty()) {
      throw Failure.DEVICE_CODE_WRONG.refusal();
    }
  }

  private void approve(TenantRegistry.DeviceApprover approver, Device device) {
    Tenant tenant = approver.tenant();
    tenant
        .lastWritten()
        .find(EntityType.USER, approver.userId())
        .ifPresent(user -> finish(tenant, device.userCode(), UserSignIn.automatic(tenant, user)));
  }

  private SignInState signInState(@Nullable Tenant tenant) {
    return tenant == null ? tenants.unclaimed() : tenant.signInState();
  }

  private Instant now(@Nullable Tenant tenant) {
    return tenant == null ? tenants.realNow() : tenant.now();
  }

  private static String userCodeOf(String code) {
    return code.substring(code.lastIndexOf('~') + 1);
  }

  private static String normalized(String userCode) {
    return userCode.strip().toUpperCase(Locale.ROOT);
  }
}
