/** Text for people: messages, progress, numbers and orders. Whatever came from outside is made harmless here. */
@NullMarked
package dev.brim.app.text;

import org.jspecify.annotations.NullMarked;
