/** What each term is, and those that are in force for a book and its items. It knows no request. Not API: it can change in any release. */
@NullMarked
package dev.brim.engine.terms;

import org.jspecify.annotations.NullMarked;
