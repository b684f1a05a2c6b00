/** Types, their properties and the dialects that spell them. */
@NullMarked
package dev.faketenant.schema;

import org.jspecify.annotations.NullMarked;
