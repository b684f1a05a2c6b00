/** Names, ids, secrets and encodings, as a directory spells them. */
@NullMarked
package dev.faketenant.text;

import org.jspecify.annotations.NullMarked;
