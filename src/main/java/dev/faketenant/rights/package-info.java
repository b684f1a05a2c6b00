/** Microsoft's tables of permissions and role actions, and what they let a caller do. */
@NullMarked
package dev.faketenant.rights;

import org.jspecify.annotations.NullMarked;
