/** Who may do what, and why not. */
@NullMarked
package dev.faketenant.access;

import org.jspecify.annotations.NullMarked;
