/** A producer of demand and a consumer of orders. They need only {@code brim-schemas}. */
@NullMarked
package example;

import org.jspecify.annotations.NullMarked;
