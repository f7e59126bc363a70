package dev.brace.app.cli.live;

import dev.brace.app.server.Ports;
import dev.brace.dsp.signal.BadInputException;
import java.io.IOException;
import java.net.InetSocketAddress;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Declares the options that say which running daemon to connect to. */
final class DaemonAddressOptions {
    @Option(names = "--host", paramLabel = "HOST", description = "The daemon's machine. Default: ${DEFAULT-VALUE}.")
    String host = "127.0.0.1";

    @Option(
            names = "--port",
            paramLabel = "PORT",
            converter = PortOptions.PortConverter.class,
            description = "Its binary port. Default: ${DEFAULT-VALUE}.")
    int port = Ports.DEFAULT.binary();

    @Mixin
    KeyFileOption keyOption = new KeyFileOption();

    InetSocketAddress address() {
        return new InetSocketAddress(host, port);
    }

    String hostAndPort() {
        return host + ":" + port;
    }

    BadInputException noAnswerError(String portFlag, IOException cause) {
        return new BadInputException(
                "no daemon answers at " + hostAndPort() + ". Start one with 'brace run', or check --host and "
                        + portFlag + ".",
                cause);
    }
}
