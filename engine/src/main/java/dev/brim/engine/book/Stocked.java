package dev.brim.engine.book;

import dev.brim.engine.orders.LeadTimes;
import dev.brim.engine.stock.Sales;
import dev.brim.engine.stock.Shelf;
import java.util.Map;
import java.util.function.Function;

/** What is stored of a book's stock and its supplier, from which a copy of the book is made. */
public record Stocked(Function<String, Shelf> shelves, Map<String, Sales> sales, LeadTimes leadTimes) {}
