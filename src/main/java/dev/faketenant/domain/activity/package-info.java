/** What a tenant remembers of sign-ins. */
@NullMarked
package dev.faketenant.domain.activity;

import org.jspecify.annotations.NullMarked;
