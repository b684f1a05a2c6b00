/** Seed files to tenants and back, and the placed documents that seeds and controls are read as. */
@NullMarked
package dev.faketenant.seed;

import org.jspecify.annotations.NullMarked;
