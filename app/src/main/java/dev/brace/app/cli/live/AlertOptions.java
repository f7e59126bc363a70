package dev.brace.app.cli.live;

import dev.brace.app.server.AlertSettings;
import dev.brace.app.server.Ports;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say where the daemon's alerts go. */
final class AlertOptions {
    @Mixin
    PortOptions portOptions = new PortOptions(Ports.DEFAULT);

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            converter = Host.class,
            description = "Listen on this address as well as loopback; 0.0.0.0 is all. Without --key-file, anyone on"
                    + " that network can forge alerts.")
    InetAddress bind = InetAddress.getLoopbackAddress();

    @Mixin
    KeyFileOption keyOption = new KeyFileOption();

    @Option(
            names = "--udp",
            paramLabel = "HOST:PORT",
            converter = Target.class,
            description = "Send every frame to this controller by UDP too. May be repeated.")
    List<InetSocketAddress> udp = new ArrayList<>();

    @Option(names = "--disarmed", description = "Send no real alert until 'brace arm'.")
    boolean disarmed;

    @Option(names = "--no-markers", description = "Do not publish alerts as an LSL marker stream.")
    boolean noMarkers;

    AlertSettings settings() {
        return new AlertSettings(
                portOptions.ports(),
                bind,
                keyOption.key(),
                udp.stream().distinct().toList(),
                disarmed,
                !noMarkers);
    }

    /** Reads the name or address of one machine. */
    static final class Host implements CommandLine.ITypeConverter<InetAddress> {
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

    /** Reads {@code HOST:PORT}, with an IPv6 address in brackets. */
    static final class Target implements CommandLine.ITypeConverter<InetSocketAddress> {
        @Override
        public InetSocketAddress convert(String text) {
            int colon = text.lastIndexOf(':');
            int port = colon < 1 ? 0 : new PortOptions.Port().convert(text.substring(colon + 1));
            if (port == 0) {
                throw new CommandLine.TypeConversionException("'" + text + "' is not HOST:PORT, as in 127.0.0.1:7480");
            }
            return new InetSocketAddress(new Host().convert(text.substring(0, colon)), port);
        }
    }
}
