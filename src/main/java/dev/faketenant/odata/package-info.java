/** What both Graph dialects share: operations, query options, the filter grammar and paging. */
@NullMarked
package dev.faketenant.odata;

import org.jspecify.annotations.NullMarked;
