package dev.faketenant.rehearsal.importer;

import dev.faketenant.rehearsal.importer.assignments.ImportedAssignments;
import dev.faketenant.rehearsal.importer.assignments.ImportedRoles;
import dev.faketenant.rehearsal.importer.notes.ImportNotes;
import dev.faketenant.rehearsal.importer.objects.ImportedMethods;
import dev.faketenant.rehearsal.importer.objects.ImportedObjects;
import dev.faketenant.rehearsal.importer.objects.ImportedPermissions;
import dev.faketenant.rehearsal.importer.objects.ObjectParts;
import dev.faketenant.rehearsal.importer.objects.PropertyConversion;
import dev.faketenant.rehearsal.importer.objects.TenantFacts;
import dev.faketenant.rehearsal.importer.policies.ImportedGovernance;
import dev.faketenant.rehearsal.importer.policies.ImportedPolicies;
import dev.faketenant.rehearsal.importer.policies.ImportedProtection;

/** All that the files have said so far. */
final class ImportedTenant {
  final ImportNotes notes = new ImportNotes();
  final PropertyConversion conversion = new PropertyConversion(notes);
  final ImportedObjects objects = new ImportedObjects(notes);
  final ObjectParts parts = new ObjectParts(conversion, notes);
  final TenantFacts facts = new TenantFacts(conversion, notes);
  final ImportedPermissions permissions = new ImportedPermissions(objects, conversion, notes);
  final ImportedRoles roles = new ImportedRoles(notes);
  final ImportedAssignments assignments =
      new ImportedAssignments(objects, roles, conversion, facts, notes);
  final ImportedPolicies policies = new ImportedPolicies(conversion, notes);
  final ImportedLinks links = new ImportedLinks(objects, roles, assignments, notes);
  final ImportedGovernance governance = new ImportedGovernance(conversion, notes);
  final ImportedProtection protection = new ImportedProtection(conversion, notes);
  final ImportedMethods methods = new ImportedMethods(conversion, notes);
  final UnfinishedLists unfinished = new UnfinishedLists();
}
