/** The web server: who may call it, the page, the probes and the metrics. */
@NullMarked
package dev.brim.app.http;

import org.jspecify.annotations.NullMarked;
