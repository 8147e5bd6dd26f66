package dev.brim.engine;

/** What moves time. */
public enum ClockType {
    /** Real time. Orders are placed only when the caller says that all waiting input has been read. */
    WALL,
    /** The requests' arrivals. Every order carries its exact trigger time. */
    EVENT
}
