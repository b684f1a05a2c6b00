/** Objects, roles, the catalogues, membership and every rule. No HTTP, JSON or Quarkus. */
@NullMarked
package dev.faketenant.directory;

import org.jspecify.annotations.NullMarked;
