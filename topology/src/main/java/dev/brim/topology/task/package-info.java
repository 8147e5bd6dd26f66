/**
 * What every part of a task shares: the record in hand, its job or its refusal, the budget and the counts.
 *
 * <p>Not API: it can change in any release.
 */
@NullMarked
package dev.brim.topology.task;

import org.jspecify.annotations.NullMarked;
