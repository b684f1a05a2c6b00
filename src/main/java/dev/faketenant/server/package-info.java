/** Sockets, TLS, keys and the proxy: the way from a connection to a face. */
@NullMarked
package dev.faketenant.server;

import org.jspecify.annotations.NullMarked;
