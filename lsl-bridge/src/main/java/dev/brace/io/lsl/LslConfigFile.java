package dev.brace.io.lsl;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Labels;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the {@code lsl_api.cfg} that a lab keeps for its other LSL programs. */
public record LslConfigFile(Path path) {
    private static final String NAME = "lsl_api.cfg";
    private static final int MAX_BYTES = 1 << 20;

    /** Looks where liblsl does: LSLAPICFG, the working directory, {@code ~/lsl_api}, {@code /etc/lsl_api}. */
    public static Optional<LslConfigFile> find() {
        String named = System.getenv().getOrDefault("LSLAPICFG", "");
        if (!named.isBlank()) {
            return Optional.of(new LslConfigFile(Path.of(named)));
        }
        String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
        return Stream.of(Path.of(NAME), Path.of(home, "lsl_api", NAME), Path.of("/etc/lsl_api", NAME))
                .filter(Files::isRegularFile)
                .findFirst()
                .map(LslConfigFile::new);
    }

    /**
     * Returns the file's scope, peers, ports and session. Whatever the file does not state is taken from {@code base}.
     */
    public LslSettings applyTo(LslSettings base) {
        try {
            Map<String, String> values = readValues();
            LslSettings.Ports ports = base.ports();
            return new LslSettings(
                    parseScope(values.getOrDefault(
                            "multicast.resolvescope", base.scope().id())),
                    Optional.ofNullable(values.get("lab.knownpeers"))
                            .map(LslConfigFile::parseList)
                            .orElse(base.peers()),
                    values.getOrDefault("lab.sessionid", base.sessionId()),
                    new LslSettings.Ports(
                            port(values, "MulticastPort", ports.discovery()),
                            port(values, "BasePort", ports.base()),
                            port(values, "PortRange", ports.count())));
        } catch (IOException e) {
            throw new BadInputException(
                    "Cannot read the LSL settings in " + path + ". Check the file and LSLAPICFG.", e);
        } catch (BadInputException e) {
            throw new BadInputException(path + ": " + e.getMessage(), e);
        }
    }

    private Map<String, String> readValues() throws IOException {
        Map<String, String> values = new HashMap<>();
        String section = "";
        for (String raw : readText().lines().toList()) {
            String line = raw.replaceFirst("(^|\\s)[;#].*", "").strip();
            int equals = line.indexOf('=');
            if (line.startsWith("[") && line.endsWith("]")) {
                section = line.substring(1, line.length() - 1);
            } else if (equals > 0 && equals < line.length() - 1) {
                values.put(
                        Labels.normalise(section + "." + line.substring(0, equals)),
                        line.substring(equals + 1).strip());
            }
        }
        return values;
    }

    private String readText() throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new BadInputException("This is larger than 1 MiB, so it is no LSL settings file.");
            }
            boolean utf16 = bytes.length > 0 && (bytes[0] & 0xFE) == 0xFE;
            return new String(bytes, utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8).replace("\uFEFF", "");
        }
    }

    private static LslSettings.Scope parseScope(String name) {
        return switch (Labels.normalise(name)) {
            case "machine" -> LslSettings.Scope.MACHINE;
            case "link" -> LslSettings.Scope.LINK;
            case "site", "organization", "global" -> LslSettings.Scope.SITE;
            default -> throw new BadInputException("ResolveScope must be machine, link, site, organization or global.");
        };
    }

    private static List<String> parseList(String text) {
        return Arrays.stream(text.split("[{},\\s]+", -1))
                .filter(item -> !item.isEmpty())
                .toList();
    }

    private static int port(Map<String, String> values, String key, int otherwise) {
        String text = values.getOrDefault("ports." + Labels.normalise(key), Integer.toString(otherwise));
        if (!text.matches("\\d{1,5}")) {
            throw new BadInputException(key + " must be a whole number up to 65535.");
        }
        return Integer.parseInt(text);
    }
}
