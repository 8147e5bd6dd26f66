/** What Brim takes from the machine that it runs on: ports, web servers, folders and logs. */
@NullMarked
package dev.brim.app.host;

import org.jspecify.annotations.NullMarked;
