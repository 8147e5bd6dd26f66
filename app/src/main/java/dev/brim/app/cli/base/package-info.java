/** What every command can reach: the settings behind the flags, the console and the stop signal. */
@NullMarked
package dev.brim.app.cli.base;

import org.jspecify.annotations.NullMarked;
