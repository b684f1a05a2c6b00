/** A Testcontainers and JUnit fixture that gives each test its own fake Entra ID tenant. */
@NullMarked
package dev.faketenant.testkit;

import org.jspecify.annotations.NullMarked;
