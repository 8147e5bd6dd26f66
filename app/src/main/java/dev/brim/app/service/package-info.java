/** The running service: the checks before it starts, its Streams settings, and its health. */
@NullMarked
package dev.brim.app.service;

import org.jspecify.annotations.NullMarked;
