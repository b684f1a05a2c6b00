/** The token endpoints, discovery and keys. */
@NullMarked
package dev.faketenant.login;

import org.jspecify.annotations.NullMarked;
