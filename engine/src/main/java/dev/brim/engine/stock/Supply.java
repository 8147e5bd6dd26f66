package dev.brim.engine.stock;

/** Some units, and the order that they come with. */
public record Supply(long units, Origin origin) {}
