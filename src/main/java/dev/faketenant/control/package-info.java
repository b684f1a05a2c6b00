/** The control API and the console, under {@code /_fake}. */
@NullMarked
package dev.faketenant.control;

import org.jspecify.annotations.NullMarked;
