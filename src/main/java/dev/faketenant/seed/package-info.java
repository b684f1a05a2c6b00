/** Seeds to tenants, and tenants to exports. */
@NullMarked
package dev.faketenant.seed;

import org.jspecify.annotations.NullMarked;
