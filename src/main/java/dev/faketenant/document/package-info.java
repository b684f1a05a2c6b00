/** JSON and YAML as trees that know their places. */
@NullMarked
package dev.faketenant.document;

import org.jspecify.annotations.NullMarked;
