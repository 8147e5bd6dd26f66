/** Groups of flags that several commands share, each with the code that makes sense of them. */
@NullMarked
package dev.brim.app.cli.flags;

import org.jspecify.annotations.NullMarked;
