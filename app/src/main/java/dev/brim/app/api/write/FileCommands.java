package dev.brim.app.api.write;

import java.util.List;

/** Runs one of Brim's own commands inside the service, so that a file from the page gets the same checks as at a terminal. */
public interface FileCommands {
    /** A command's exit status, and all that it has said. */
    record Result(int status, List<String> lines) {}

    /** The command must send only what the writer may, under that name, to this service. */
    Result run(List<String> arguments, Writer writer);
}
