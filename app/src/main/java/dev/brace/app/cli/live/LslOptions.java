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

/** The flags of every command that uses LSL. They win over the lab's {@code lsl_api.cfg}. */
final class LslOptions {
    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    @Option(
            names = "--lsl",
            paramLabel = "built-in|native",
            converter = BackendName.class,
            description = "Brace's own LSL (default), or the installed liblsl.")
    private @Nullable Kind kind;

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

    private enum Kind {
        BUILT_IN,
        NATIVE
    }

    LslSettings settings() {
        LslSettings lab = LslConfigFile.find()
                .map(file -> file.over(LslSettings.defaults()))
                .orElse(LslSettings.defaults());
        // Asking for this machine also sets aside the file's peers.
        boolean ownPeers = !peers.isEmpty() || scope == LslSettings.Scope.MACHINE;
        return lab.withScope(Objects.requireNonNullElse(scope, lab.scope()))
                .withPeers(ownPeers ? peers : lab.peers())
                .withSession(Objects.requireNonNullElse(session, lab.sessionId()));
    }

    Lsl open() {
        return open(settings());
    }

    /** The chosen back end, with other settings than the flags give. */
    Lsl open(LslSettings settings) {
        if (kind == Kind.BUILT_IN && library != null) {
            throw new ParameterException(
                    Objects.requireNonNull(command).commandLine(), "--lsl-library needs --lsl native");
        }
        settings.peers().forEach(this::checkPeer);
        boolean useNative = kind == Kind.NATIVE || library != null;
        return useNative ? NativeLsl.open(settings, Optional.ofNullable(library)) : new BuiltInLsl(settings);
    }

    /** To follow "No stream found.": what was searched, and how to search further. */
    String searched() {
        LslSettings settings = settings();
        String where =
                switch (settings.scope()) {
                    case MACHINE -> "this machine";
                    case LINK -> "the local network";
                    case SITE -> "the site's network";
                };
        String further =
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
                + ". " + further;
    }

    /** A mistyped flag is an error, but the lab's file may well list a computer that is switched off. */
    private void checkPeer(String peer) {
        if (hasAddress(peer)) {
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

    private static boolean hasAddress(String host) {
        try {
            return Arrays.stream(InetAddress.getAllByName(host)).anyMatch(Inet4Address.class::isInstance);
        } catch (UnknownHostException e) {
            return false;
        }
    }

    private static final class BackendName implements CommandLine.ITypeConverter<Kind> {
        @Override
        public Kind convert(String name) {
            return switch (name.toLowerCase(Locale.ROOT)) {
                case "built-in", "builtin" -> Kind.BUILT_IN;
                case "native" -> Kind.NATIVE;
                default -> throw new CommandLine.TypeConversionException("expected built-in or native");
            };
        }
    }
}
