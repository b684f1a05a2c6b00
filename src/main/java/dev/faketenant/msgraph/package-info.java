/** Microsoft Graph v1.0. */
@NullMarked
package dev.faketenant.msgraph;

import org.jspecify.annotations.NullMarked;
