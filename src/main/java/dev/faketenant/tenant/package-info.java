/** The registry of tenants, and each tenant's current directory, clock, faults and journal. */
@NullMarked
package dev.faketenant.tenant;

import org.jspecify.annotations.NullMarked;
