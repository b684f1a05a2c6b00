/** Issuing and verifying tokens. */
@NullMarked
package dev.faketenant.token;

import org.jspecify.annotations.NullMarked;
