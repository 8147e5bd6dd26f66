/** What the API answers, as records. Their components are the fields of the JSON, and {@code openapi.json} says what each means. */
@NullMarked
package dev.brim.app.api.answers;

import org.jspecify.annotations.NullMarked;
