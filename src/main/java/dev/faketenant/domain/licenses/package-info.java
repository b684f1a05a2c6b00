/** Assigning licences, to users and through groups. */
@NullMarked
package dev.faketenant.domain.licenses;

import org.jspecify.annotations.NullMarked;
