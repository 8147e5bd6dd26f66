package dev.brim.app.cli;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.Properties;
import picocli.CommandLine;

/** The release, and the commit that it was built from if the build knew it. */
final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() throws IOException {
        Properties built = new Properties();
        try (InputStream in = Version.class.getResourceAsStream("commit.properties")) {
            if (in != null) {
                built.load(in);
            }
        }
        String release =
                Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "(not packaged)");
        String commit = built.getProperty("git.commit.id.abbrev", "");
        String changes = Boolean.parseBoolean(built.getProperty("git.dirty")) ? ", with changes" : "";
        return new String[] {"brim " + release + (commit.isEmpty() ? "" : " (commit " + commit + changes + ")")};
    }
}
