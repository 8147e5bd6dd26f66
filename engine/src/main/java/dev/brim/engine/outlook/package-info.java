/** What one item's stock will meet, and what a delay would cost it. It is for people to read, and no order depends on it.
 *
 * <p>Not API: it can change in any release.
 */
@NullMarked
package dev.brim.engine.outlook;

import org.jspecify.annotations.NullMarked;
