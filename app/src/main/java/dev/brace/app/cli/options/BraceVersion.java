package dev.brace.app.cli.options;

import java.util.Objects;
import picocli.CommandLine;

/** The program's version, from its jar's manifest. */
public final class BraceVersion implements CommandLine.IVersionProvider {
    public static String get() {
        return Objects.requireNonNullElse(BraceVersion.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    @Override
    public String[] getVersion() {
        return new String[] {"brace " + get()};
    }
}
