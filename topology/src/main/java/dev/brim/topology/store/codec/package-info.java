/** The bytes of the stored values, with the writer and the reader of each side by side. It knows no store. Not API: it can change in any release. */
@NullMarked
package dev.brim.topology.store.codec;

import org.jspecify.annotations.NullMarked;
