package dev.brace.app.cli.live;

import dev.brace.app.server.AlertSettings;
import dev.brace.app.server.DisarmFile;
import dev.brace.app.server.Ports;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Declares the options that say where the daemon sends its alerts. */
final class AlertOptions {
    @Mixin
    PortOptions portOptions = new PortOptions(Ports.DEFAULT);

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            converter = HostConverter.class,
            description = "Listen on this address as well as loopback; 0.0.0.0 is all. Without --key-file, anyone on"
                    + " that network can forge alerts.")
    InetAddress bindAddress = InetAddress.getLoopbackAddress();

    @Mixin
    KeyFileOption keyOption = new KeyFileOption();

    @Option(
            names = "--udp",
            paramLabel = "HOST:PORT",
            converter = UdpTargetConverter.class,
            description = "Send every frame to this controller by UDP too. May be repeated.")
    List<InetSocketAddress> udpTargets = new ArrayList<>();

    @Option(names = "--disarmed", description = "Send no real alert until 'brace arm'.")
    boolean disarmed;

    @Option(
            names = "--disarm-file",
            paramLabel = "FILE",
            description = "Keep a disarm across a restart: this empty file exists while the daemon is disarmed.")
    @Nullable
    Path disarmFile;

    @Option(
            names = "--require-controller",
            paramLabel = "NAME",
            description = "Raise an alarm while the controller with this name does not answer. May be repeated.")
    List<String> requiredControllers = new ArrayList<>();

    @Option(names = "--no-markers", description = "Do not publish alerts as an LSL marker stream.")
    boolean noMarkers;

    AlertSettings settings() {
        return new AlertSettings(
                portOptions.ports(),
                bindAddress,
                keyOption.key(),
                udpTargets.stream().distinct().toList(),
                disarmed,
                !noMarkers,
                Optional.ofNullable(disarmFile).map(DisarmFile::new),
                requiredControllers);
    }

    /** Parses the host name or address of a single machine. */
    static final class HostConverter implements CommandLine.ITypeConverter<InetAddress> {
        @Override
        public InetAddress convert(String text) {
            try {
                InetAddress address = InetAddress.getByName(text);
                if (text.isEmpty() || address.isMulticastAddress()) {
                    throw new UnknownHostException(text);
                }
                return address;
            } catch (UnknownHostException e) {
                throw new CommandLine.TypeConversionException("'" + text + "' is not the address of one machine");
            }
        }
    }

    /** Parses {@code HOST:PORT}. An IPv6 address is written in brackets. */
    static final class UdpTargetConverter implements CommandLine.ITypeConverter<InetSocketAddress> {
        @Override
        public InetSocketAddress convert(String text) {
            int colon = text.lastIndexOf(':');
            int port = colon < 1 ? 0 : new PortOptions.PortConverter().convert(text.substring(colon + 1));
            if (port == 0) {
                throw new CommandLine.TypeConversionException("'" + text + "' is not HOST:PORT, as in 127.0.0.1:7480");
            }
            return new InetSocketAddress(new HostConverter().convert(text.substring(0, colon)), port);
        }
    }
}
