package dev.brace.app.cli.live;

import dev.brace.app.server.Ports;

import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The flags that choose the daemon's ports. */
final class PortOptions {
    private static final String DEFAULT = " Default: ${DEFAULT-VALUE}; 0 takes any free port.";

    @Option(names = "--port", paramLabel = "PORT", converter = Port.class, description = "Binary frames." + DEFAULT)
    int binary;

    @Option(names = "--json-port", paramLabel = "PORT", converter = Port.class, description = "JSON lines." + DEFAULT)
    int json;

    @Option(
            names = "--http-port",
            paramLabel = "PORT",
            converter = Port.class,
            description = "The console and /metrics." + DEFAULT)
    int http;

    PortOptions(Ports defaults) {
        binary = defaults.binary();
        json = defaults.json();
        http = defaults.http();
    }

    Ports ports() {
        return new Ports(binary, json, http);
    }

    /** Reads a port number. */
    static final class Port implements CommandLine.ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            if (!text.matches("[0-9]{1,5}") || Integer.parseInt(text) > 65_535) {
                throw new CommandLine.TypeConversionException("'" + text + "' is not a port from 0 to 65535");
            }
            return Integer.valueOf(text);
        }
    }
}
