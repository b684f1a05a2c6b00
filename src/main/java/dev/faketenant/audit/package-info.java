/** The directory's audit log, and the entries for changes to objects. */
@NullMarked
package dev.faketenant.audit;

import org.jspecify.annotations.NullMarked;
