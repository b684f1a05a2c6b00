/** Conditional Access: its policies, what they refer to, and their verdict on a sign-in. */
@NullMarked
package dev.faketenant.domain.conditionalaccess;

import org.jspecify.annotations.NullMarked;
