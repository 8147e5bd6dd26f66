/** Asks a running service over HTTP, for the commands and for a write that builds on what is there. */
@NullMarked
package dev.brim.app.client;

import org.jspecify.annotations.NullMarked;
