/** Filters, search, order and paging. */
@NullMarked
package dev.faketenant.odata;

import org.jspecify.annotations.NullMarked;
