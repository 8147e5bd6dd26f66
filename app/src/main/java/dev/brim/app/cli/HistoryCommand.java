package dev.brim.app.cli;

import dev.brim.app.files.DemandFile;
import dev.brim.app.files.ReadOptions;
import dev.brim.engine.Request;
import dev.brim.engine.TermsTable;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Mixin;

/** A command that takes a whole demand file and the terms for it. */
abstract class HistoryCommand extends BrimCommand {
    @Mixin
    TermsFlags termsFlags = new TermsFlags();

    @Mixin
    DemandFlags demandFlags = new DemandFlags();

    /** The requests come in order of arrival. */
    abstract void run(List<Request> requests, TermsTable terms) throws IOException;

    @Override
    final void run() throws IOException {
        ReadOptions options = demandFlags.options(this);
        List<Request> requests = DemandFile.requests(demandFlags.file, options);
        run(requests, termsFlags.covering(this, options, requests));
    }
}
