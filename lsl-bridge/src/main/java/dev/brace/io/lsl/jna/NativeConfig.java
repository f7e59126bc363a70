package dev.brace.io.lsl.jna;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.lsl.LslConfigFile;
import dev.brace.io.lsl.LslSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Passes Brace's settings to liblsl, which by default broadcasts to the whole site. Each generation of liblsl is
 * configured differently: the newest takes text, those since 1.13 read a file named by LSLAPICFG, and older ones read
 * only files in fixed places, one of which is under HOME.
 */
final class NativeConfig {
    private static final int FIRST_WITH_LSLAPICFG = 113;
    private static final String FILE = "lsl_api.cfg";

    private NativeConfig() {}

    static void apply(NativeLibrary library, LslSettings settings) {
        if (!Platform.isWindows()) {
            // An old liblsl misreads its own numbers where the decimal sign is a comma. Java does not use this setting.
            libc("setlocale", Platform.isMac() ? 4 : 1, "C");
        }
        Optional<Function> setConfigContent = findFunction(library, "lsl_set_config_content");
        if (setConfigContent.isPresent()) {
            setConfigContent.get().invokeVoid(new Object[] {configText(settings)});
            LibLsl.protocolVersion();
        } else if (Platform.isWindows()) {
            requireMatchingSettings(
                    settings, "on Windows, a liblsl before 1.17.6 takes settings only from its own " + FILE);
        } else if (LibLsl.libraryVersion() < FIRST_WITH_LSLAPICFG && Files.exists(Path.of(FILE))) {
            requireMatchingSettings(settings, "this old liblsl obeys the " + FILE + " in the working directory");
        } else {
            applyThroughTemporaryFile(configText(settings));
        }
    }

    private static String configText(LslSettings settings) {
        List<String> lines = new ArrayList<>(List.of(
                "[ports]",
                "IPv6 = disable",
                "MulticastPort = " + settings.ports().discovery(),
                "BasePort = " + settings.ports().base(),
                "PortRange = " + settings.ports().count(),
                "[lab]",
                "SessionID = " + settings.sessionId(),
                Stream.concat(Stream.of("127.0.0.1"), settings.peers().stream())
                        .distinct()
                        .collect(Collectors.joining(", ", "KnownPeers = {", "}")),
                "[tuning]",
                "MulticastMinRTT = 0.02",
                "UnicastMinRTT = 0.2",
                "TimeProbeInterval = 0.01",
                "[log]",
                "level = -2",
                "[multicast]",
                "ResolveScope = " + settings.scope().id()));
        if (settings.scope() == LslSettings.Scope.MACHINE) {
            lines.addAll(List.of(
                    "ListenAddress = 127.0.0.1",
                    "MachineAddresses = {127.0.0.1}",
                    "AddressesOverride = {127.0.0.1}",
                    "Interfaces = {127.0.0.1}",
                    "TTLOverride = 0"));
        }
        return String.join("\n", lines) + "\n";
    }

    /** Points HOME and LSLAPICFG at a temporary file for the one call in which the library reads it. */
    private static void applyThroughTemporaryFile(String text) {
        try {
            Path home = Files.createTempDirectory("brace-lsl");
            Path file = Files.createDirectory(home.resolve("lsl_api")).resolve(FILE);
            try {
                Files.writeString(file, text);
                setVariable("HOME", home.toString());
                setVariable("LSLAPICFG", file.toString());
                LibLsl.protocolVersion();
            } finally {
                setVariable("HOME", System.getenv("HOME"));
                setVariable("LSLAPICFG", System.getenv("LSLAPICFG"));
                Files.deleteIfExists(file);
                Files.delete(home.resolve("lsl_api"));
                Files.delete(home);
            }
        } catch (IOException e) {
            throw new BadInputException(
                    "Cannot write liblsl's settings to the temporary folder. Use --lsl built-in.", e);
        }
    }

    /**
     * A library that cannot be configured may run only if its own settings equal those requested, and those allow
     * traffic beyond this machine.
     */
    private static void requireMatchingSettings(LslSettings wanted, String why) {
        LslSettings unset = LslSettings.defaults().withScope(LslSettings.Scope.SITE);
        Optional<LslConfigFile> file =
                Files.exists(Path.of(FILE)) ? Optional.of(new LslConfigFile(Path.of(FILE))) : LslConfigFile.find();
        LslSettings own = file.map(found -> found.applyTo(unset)).orElse(unset);
        if (wanted.scope() == LslSettings.Scope.MACHINE || !wanted.equals(own)) {
            throw new BadInputException("Brace cannot hold liblsl to these settings, and it might broadcast: " + why
                    + ". Use --lsl built-in, or a newer liblsl.");
        }
    }

    private static Optional<Function> findFunction(NativeLibrary library, String name) {
        try {
            return Optional.of(library.getFunction(name));
        } catch (UnsatisfiedLinkError e) {
            return Optional.empty();
        }
    }

    private static void setVariable(String name, @Nullable String value) throws IOException {
        if ((value == null ? libc("unsetenv", name) : libc("setenv", name, value, 1)) != 0) {
            throw new IOException("cannot set " + name);
        }
    }

    private static int libc(String function, Object... arguments) {
        return NativeLibrary.getInstance(Platform.C_LIBRARY_NAME)
                .getFunction(function)
                .invokeInt(arguments);
    }
}
