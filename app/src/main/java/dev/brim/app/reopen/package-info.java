/**
 * Works out what to send when units of an order did not come. The service knows nothing of deliveries: missing units
 * become requests of their own, and a note of how many were reported makes that happen once.
 */
@NullMarked
package dev.brim.app.reopen;

import org.jspecify.annotations.NullMarked;
