package dev.brace.app.cli.live;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.LslConfigFile;
import dev.brace.io.lsl.LslSettings;
import dev.brace.io.lsl.builtin.BuiltInLsl;
import dev.brace.io.lsl.jna.NativeLsl;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Declares the options of every command that uses LSL. They override the lab's {@code lsl_api.cfg}. */
final class LslOptions {
    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    @Option(
            names = "--lsl",
            paramLabel = "built-in|native",
            converter = BackendConverter.class,
            description = "Brace's own LSL (default), or the installed liblsl.")
    private @Nullable Backend backend;

    @Option(
            names = "--lsl-library",
            paramLabel = "PATH",
            description = "The liblsl file to load; implies --lsl native.")
    private @Nullable Path library;

    @Option(
            names = "--lsl-scope",
            paramLabel = "machine|link|site",
            description = "How far streams are sought and offered (default: this machine).")
    private LslSettings.@Nullable Scope scope;

    @Option(
            names = "--lsl-peer",
            paramLabel = "HOST",
            split = ",",
            description = "A computer to ask directly. May be repeated.")
    private List<String> peers = new ArrayList<>();

    @Option(names = "--lsl-session", paramLabel = "ID", description = "The LSL session id (default: default).")
    private @Nullable String session;

    private enum Backend {
        BUILT_IN,
        NATIVE
    }

    LslSettings settings() {
        LslSettings labSettings = LslConfigFile.find()
                .map(file -> file.applyTo(LslSettings.defaults()))
                .orElse(LslSettings.defaults());
        // Limiting the scope to this machine also drops the peers that the file lists.
        boolean overridePeers = !peers.isEmpty() || scope == LslSettings.Scope.MACHINE;
        return labSettings
                .withScope(Objects.requireNonNullElse(scope, labSettings.scope()))
                .withPeers(overridePeers ? peers : labSettings.peers())
                .withSession(Objects.requireNonNullElse(session, labSettings.sessionId()));
    }

    Lsl open() {
        return open(settings());
    }

    /** Opens the chosen LSL back end with the given settings instead of those from the options. */
    Lsl open(LslSettings settings) {
        if (backend == Backend.BUILT_IN && library != null) {
            throw new ParameterException(
                    Objects.requireNonNull(command).commandLine(), "--lsl-library needs --lsl native");
        }
        settings.peers().forEach(this::checkPeer);
        boolean useNative = backend == Backend.NATIVE || library != null;
        return useNative ? NativeLsl.open(settings, Optional.ofNullable(library)) : new BuiltInLsl(settings);
    }

    /** Returns the text that follows "No stream found.": where the search looked, and how to widen it. */
    String searchHint() {
        LslSettings settings = settings();
        String where =
                switch (settings.scope()) {
                    case MACHINE -> "this machine";
                    case LINK -> "the local network";
                    case SITE -> "the site's network";
                };
        String advice =
                switch (settings.scope()) {
                    case MACHINE -> "For another computer's streams, add --lsl-scope link or --lsl-peer HOST.";
                    case LINK -> "Check the firewalls, or add --lsl-scope site or --lsl-peer HOST.";
                    case SITE -> "Check the firewalls, or add --lsl-peer HOST.";
                };
        return "Searched " + where
                + (settings.peers().isEmpty() ? "" : " and " + String.join(", ", settings.peers()))
                + " in LSL session '" + settings.sessionId() + "'"
                + LslConfigFile.find()
                        .map(file -> ", with settings from " + file.path())
                        .orElse("")
                + ". " + advice;
    }

    /**
     * Checks that a peer has an IPv4 address. A bad peer from the command line is an error. One from the lab's file
     * only gets a warning, because that file may list a computer that is switched off.
     */
    private void checkPeer(String peer) {
        if (hasIpv4Address(peer)) {
            return;
        }
        if (peers.contains(peer)) {
            throw new BadInputException(
                    "The LSL peer " + peer + " has no IPv4 address. Check the name, or give the address.");
        }
        if (command != null) {
            command.commandLine()
                    .getErr()
                    .println("brace: leaving out the LSL peer " + peer + ", which has no IPv4 address.");
        }
    }

    private static boolean hasIpv4Address(String host) {
        try {
            return Arrays.stream(InetAddress.getAllByName(host)).anyMatch(Inet4Address.class::isInstance);
        } catch (UnknownHostException e) {
            return false;
        }
    }

    private static final class BackendConverter implements CommandLine.ITypeConverter<Backend> {
        @Override
        public Backend convert(String name) {
            return switch (name.toLowerCase(Locale.ROOT)) {
                case "built-in", "builtin" -> Backend.BUILT_IN;
                case "native" -> Backend.NATIVE;
                default -> throw new CommandLine.TypeConversionException("expected built-in or native");
            };
        }
    }
}
