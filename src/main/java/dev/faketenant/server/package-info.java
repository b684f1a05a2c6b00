/** The command line, start-up, TLS, the proxy, and the way from a socket to a face. */
@NullMarked
package dev.faketenant.server;

import org.jspecify.annotations.NullMarked;
