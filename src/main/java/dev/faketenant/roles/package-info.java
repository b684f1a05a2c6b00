/** Role catalogues, definitions and assignments. */
@NullMarked
package dev.faketenant.roles;

import org.jspecify.annotations.NullMarked;
