/** The ways in which users prove who they are, and the policy that allows each. */
@NullMarked
package dev.faketenant.domain.methods;

import org.jspecify.annotations.NullMarked;
