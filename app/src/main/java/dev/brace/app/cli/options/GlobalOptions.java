package dev.brace.app.cli.options;

import dev.brace.app.cli.Brace;
import dev.brace.app.settings.ConfigOptions;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What every command shares: its help, the version, and the choice of a settings file. */
@Command(
        name = "brace",
        scope = CommandLine.ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Brace.Version.class,
        sortOptions = false,
        usageHelpWidth = 100)
public class GlobalOptions {
    // ConfigOptions reads these two before the command line is parsed, since they decide what is parsed.
    @Option(
            names = ConfigOptions.FILE,
            paramLabel = "FILE",
            scope = CommandLine.ScopeType.INHERIT,
            description = "Settings, which flags override. Default: brace.toml, if it is here. The demo reads none.")
    @Nullable
    Path config;

    @Option(names = ConfigOptions.NONE, scope = CommandLine.ScopeType.INHERIT, description = "Ignore brace.toml.")
    boolean noConfig;

    /** The flags that make another process read the same settings. */
    public List<String> configFlags() {
        return noConfig
                ? List.of(ConfigOptions.NONE)
                : config == null ? List.of() : List.of(ConfigOptions.FILE + "=" + config);
    }
}
