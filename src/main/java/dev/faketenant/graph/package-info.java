/** The operations that both Graph APIs share. */
@NullMarked
package dev.faketenant.graph;

import org.jspecify.annotations.NullMarked;
