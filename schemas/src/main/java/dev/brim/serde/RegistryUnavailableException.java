package dev.brim.serde;

import org.apache.kafka.common.errors.RetriableException;

/** The registry gave no usable answer, or refused our credentials. It says nothing about the record: try again. */
public final class RegistryUnavailableException extends RetriableException {
    private static final long serialVersionUID = 1;

    public RegistryUnavailableException(String message) {
        super(message);
    }
}
