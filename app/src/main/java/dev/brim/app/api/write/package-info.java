/** The routes that write. Each sends records to the topics as a command would, and waits for what the service decides. */
@NullMarked
package dev.brim.app.api.write;

import org.jspecify.annotations.NullMarked;
