package dev.faketenant.rehearsal.pull;

import java.util.List;
import java.util.stream.Stream;

/** The permissions that a pull needs. Each is both an application and a delegated permission. */
public enum ReadPermission {
  DIRECTORY("Directory.Read.All"),
  APPLICATIONS("Application.Read.All"),
  ROLES("RoleManagement.Read.Directory"),
  POLICIES("Policy.Read.All"),
  GROUP_ASSIGNMENTS("PrivilegedAssignmentSchedule.Read.AzureADGroup"),
  GROUP_ELIGIBILITIES("PrivilegedEligibilitySchedule.Read.AzureADGroup"),
  GROUP_POLICIES("RoleManagementPolicy.Read.AzureADGroup"),
  REVIEWS("AccessReview.Read.All"),
  ALERTS("RoleManagementAlert.Read.Directory"),
  CONTEXTS("AuthenticationContext.Read.All"),
  SIGN_INS("AuditLog.Read.All"),
  HIDDEN_MEMBERS("Member.Read.Hidden");

  private final String value;

  ReadPermission(String value) {
    this.value = value;
  }

  public static List<String> all() {
    return Stream.of(values()).map(ReadPermission::value).toList();
  }

  String value() {
    return value;
  }
}
