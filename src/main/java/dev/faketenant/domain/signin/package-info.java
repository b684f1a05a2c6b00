/** One attempt to sign in, and its entry in the log. */
@NullMarked
package dev.faketenant.domain.signin;

import org.jspecify.annotations.NullMarked;
