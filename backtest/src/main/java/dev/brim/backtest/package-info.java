/**
 * What each policy, and each rule in common use, would have cost on a history, beside the optimum with hindsight.
 * Start at {@link dev.brim.backtest.Backtest}.
 */
@NullMarked
package dev.brim.backtest;

import org.jspecify.annotations.NullMarked;
