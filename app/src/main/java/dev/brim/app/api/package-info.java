/** The routes that read. Each answer is made from what the stores have committed, on the instance that owns the retailer. */
@NullMarked
package dev.brim.app.api;

import org.jspecify.annotations.NullMarked;
