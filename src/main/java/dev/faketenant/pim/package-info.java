/**
 * Privileged Identity Management: requests, policies, approvals, and what the clock does to them.
 */
@NullMarked
package dev.faketenant.pim;

import org.jspecify.annotations.NullMarked;
