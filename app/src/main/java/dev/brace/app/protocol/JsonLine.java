package dev.brace.app.protocol;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import dev.brace.model.BodyState;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A line of {@link JsonFrames} as a subscriber reads it. */
public record JsonLine(Frame frame, NonceEcho echo) {
    private static final JsonFactory JSON = new JsonFactory();

    /** Unknown names fail safe, as in a binary frame: a state reads as blind, and a kind as no alert. */
    public static JsonLine parse(byte[] line) throws ProtocolException {
        try {
            Map<String, String> fields = fields(line);
            return new JsonLine(
                    new Frame(
                            HexFormat.fromHexDigitsToLong(fields.getOrDefault("run_id", "")),
                            Long.parseLong(fields.getOrDefault("sequence", "")),
                            Long.parseLong(fields.getOrDefault("sent_us", "")),
                            Long.parseLong(fields.getOrDefault("alert_id", "")),
                            status(fields),
                            alert(fields)),
                    new NonceEcho(
                            HexFormat.fromHexDigitsToLong(fields.getOrDefault("nonce", "0")),
                            Long.parseLong(fields.getOrDefault("held_us", "0"))));
        } catch (IOException | IllegalArgumentException e) {
            throw new ProtocolException("it is not a JSON line of Brace");
        }
    }

    /** Returns whether the line ends with this key's MAC. */
    public static boolean isSigned(byte[] line, SharedKey key) {
        int macAt = new String(line, StandardCharsets.US_ASCII).lastIndexOf(JsonFrames.MAC_FIELD);
        if (macAt < 0) {
            return false;
        }
        String ending = JsonFrames.MAC_FIELD + HexFormat.of().formatHex(key.sign(line, macAt)) + "\"}\n";
        return MessageDigest.isEqual(
                ending.getBytes(StandardCharsets.US_ASCII), Arrays.copyOfRange(line, macAt, line.length));
    }

    private static Status status(Map<String, String> fields) {
        int sensors = Arrays.stream(Sensor.values())
                .filter(sensor -> fields.containsKey("sensors/" + sensor.id()))
                .mapToInt(Sensor::bit)
                .sum();
        if (fields.containsKey("kind")) {
            return new Status(
                    "true".equals(fields.get("degraded")) ? State.DEGRADED : State.ARMED, Reason.NONE, sensors, "");
        }
        return new Status(
                byId(State.values(), State::id, fields.getOrDefault("state", ""))
                        .orElse(State.BLIND),
                byId(Reason.values(), Reason::id, fields.getOrDefault("reason", ""))
                        .orElse(Reason.OTHER),
                sensors,
                Arrays.stream(AlertKind.values())
                        .filter(kind -> fields.containsKey("kinds/" + kind.id()))
                        .mapToInt(AlertKind::bit)
                        .sum(),
                fields.getOrDefault("detail", ""));
    }

    private static Frame.Alert alert(Map<String, String> fields) {
        return byId(AlertKind.values(), AlertKind::id, fields.getOrDefault("kind", ""))
                .map(kind -> new Frame.Alert(
                        kind,
                        Double.parseDouble(fields.getOrDefault("time_s", "")),
                        Float.parseFloat(fields.getOrDefault("confidence", "")),
                        Long.parseLong(fields.getOrDefault("age_us", "")),
                        number(fields, "perturbation_id"),
                        body(fields)))
                .orElseGet(() -> Frame.Alert.unconfirmed(number(fields, "unconfirmed")));
    }

    private static BodyState body(Map<String, String> fields) {
        return new BodyState(
                byId(
                                BodyState.Stance.values(),
                                Enum::name,
                                fields.getOrDefault("stance", "").toUpperCase(Locale.ROOT))
                        .orElse(BodyState.Stance.UNKNOWN),
                (int) number(fields, "phase_percent"),
                (int) number(fields, "size_percent"),
                byId(
                                BodyState.Direction.values(),
                                Enum::name,
                                fields.getOrDefault("direction", "").toUpperCase(Locale.ROOT))
                        .orElse(BodyState.Direction.UNKNOWN));
    }

    /** Returns 0 for a number that is absent or null. */
    private static long number(Map<String, String> fields, String name) {
        String text = fields.getOrDefault(name, "null");
        return text.equals("null") ? 0 : Long.parseLong(text);
    }

    /**
     * Returns each value's text by its path, with an array's items as {@code sensors/eeg}. Jackson's tree parser is not
     * used, because loading it would take as long as several heartbeats.
     */
    private static Map<String, String> fields(byte[] line) throws IOException {
        Map<String, String> fields = new HashMap<>();
        try (JsonParser json = JSON.createParser(line)) {
            json.nextToken();
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                boolean array = json.nextToken() == JsonToken.START_ARRAY;
                fields.put(name, json.getText());
                while (array && json.nextToken() != JsonToken.END_ARRAY) {
                    fields.put(name + "/" + json.getText(), "");
                    json.skipChildren();
                }
                json.skipChildren();
            }
        }
        return fields;
    }

    private static <T> Optional<T> byId(T[] known, Function<T, String> idOf, String id) {
        return Arrays.stream(known)
                .filter(constant -> idOf.apply(constant).equals(id))
                .findFirst();
    }
}
