/** The commands of those who run the service. */
@NullMarked
package dev.brim.app.cli.operate;

import org.jspecify.annotations.NullMarked;
