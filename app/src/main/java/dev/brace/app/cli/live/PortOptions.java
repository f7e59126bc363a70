package dev.brace.app.cli.live;

import dev.brace.app.server.Ports;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** Declares the options that choose the daemon's ports. */
final class PortOptions {
    private static final String DEFAULT_HELP = " Default: ${DEFAULT-VALUE}; 0 takes any free port.";

    @Option(
            names = "--port",
            paramLabel = "PORT",
            converter = PortConverter.class,
            description = "Binary frames." + DEFAULT_HELP)
    int binary;

    @Option(
            names = "--json-port",
            paramLabel = "PORT",
            converter = PortConverter.class,
            description = "JSON lines." + DEFAULT_HELP)
    int json;

    @Option(
            names = "--http-port",
            paramLabel = "PORT",
            converter = PortConverter.class,
            description = "The console and /metrics." + DEFAULT_HELP)
    int http;

    PortOptions(Ports defaults) {
        binary = defaults.binary();
        json = defaults.json();
        http = defaults.http();
    }

    Ports ports() {
        return new Ports(binary, json, http);
    }

    /** Parses a port number. */
    static final class PortConverter implements CommandLine.ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            if (!text.matches("[0-9]{1,5}") || Integer.parseInt(text) > 65_535) {
                throw new CommandLine.TypeConversionException("'" + text + "' is not a port from 0 to 65535");
            }
            return Integer.valueOf(text);
        }
    }
}
