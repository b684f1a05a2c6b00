/** The rules for users, groups, applications and the organization. */
@NullMarked
package dev.faketenant.directory;

import org.jspecify.annotations.NullMarked;
