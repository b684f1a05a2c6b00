/** The closed set of ways in which a request fails, and the one exception that carries them. */
@NullMarked
package dev.faketenant.refusal;

import org.jspecify.annotations.NullMarked;
