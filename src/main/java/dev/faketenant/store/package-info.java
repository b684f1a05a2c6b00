/** A tenant's directory as an immutable value: tables, indexes and links. */
@NullMarked
package dev.faketenant.store;

import org.jspecify.annotations.NullMarked;
