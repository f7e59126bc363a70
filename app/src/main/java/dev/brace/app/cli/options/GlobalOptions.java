package dev.brace.app.cli.options;

import dev.brace.app.settings.ConfigOptions;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Declares the options that every command shares: help, the version, and the choice of a settings file. */
@Command(
        name = "brace",
        scope = CommandLine.ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = BraceVersion.class,
        sortOptions = false,
        usageHelpWidth = 100)
public class GlobalOptions {
    // ConfigOptions reads these two options before the command line is parsed, because they decide what is parsed.
    @Option(
            names = ConfigOptions.CONFIG_FLAG,
            paramLabel = "FILE",
            scope = CommandLine.ScopeType.INHERIT,
            description = "Settings, which flags override. Default: brace.toml, if it is here. The demo reads none.")
    @Nullable
    Path config;

    @Option(
            names = ConfigOptions.NO_CONFIG_FLAG,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Ignore brace.toml.")
    boolean noConfig;

    /** Returns the options that make another process read the same settings file. */
    public List<String> configFlags() {
        return noConfig
                ? List.of(ConfigOptions.NO_CONFIG_FLAG)
                : config == null ? List.of() : List.of(ConfigOptions.CONFIG_FLAG + "=" + config);
    }
}
