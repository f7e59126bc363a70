package dev.brace.app.protocol;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;

/** The JSON form of a frame. Only alerts have {@code kind} and {@code time_s}; only heartbeats have {@code state}. */
public final class JsonFrames {
    private static final JsonFactory JSON =
            JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    /** Even with every character escaped, a line then stays under 4096 bytes. */
    private static final int MAX_DETAIL = 600;

    private JsonFrames() {}

    /**
     * Returns the line for one subscriber, with its line ending. The MAC is the last field, and covers the bytes before
     * it.
     */
    public static byte[] line(Frame frame, NonceEcho echo, Optional<SharedKey> key) {
        StringBuilder line = new StringBuilder(encode(frame));
        line.setLength(line.length() - 1);
        if (key.isPresent() || !echo.equals(NonceEcho.NONE)) {
            line.append(",\"nonce\":\"").append(HexFormat.of().toHexDigits(echo.nonce()));
            line.append("\",\"held_us\":").append(echo.heldUs());
        }
        if (key.isPresent()) {
            byte[] mac = key.get().sign(ascii(line), line.length());
            line.append(",\"mac\":\"").append(HexFormat.of().formatHex(mac)).append('"');
        }
        return ascii(line.append("}\n"));
    }

    /** Returns one line of ASCII, without its line ending. */
    public static String encode(Frame frame) {
        StringWriter line = new StringWriter(256);
        try (JsonGenerator json = JSON.createGenerator(line)) {
            Status status = frame.status();
            json.writeStartObject();
            if (frame.isAlert()) {
                json.writeStringField("kind", frame.alert().kind().id());
                json.writeNumberField("time_s", frame.alert().timeS());
                json.writeNumberField("confidence", frame.alert().confidence());
                json.writeNumberField("age_us", frame.alert().ageUs());
                json.writeBooleanField("degraded", status.state() == State.DEGRADED);
            } else {
                json.writeStringField("state", status.state().id());
                json.writeStringField("reason", status.reason().id());
                String detail = status.detail();
                json.writeStringField("detail", detail.substring(0, Math.min(detail.length(), MAX_DETAIL)));
            }
            json.writeArrayFieldStart("sensors");
            for (String sensor : Status.sensorIds(status.sensors())) {
                json.writeString(sensor);
            }
            json.writeEndArray();
            json.writeNumberField("alert_id", frame.alertId());
            // The run id is sent as text, because many JSON readers round a 64-bit number.
            json.writeStringField("run_id", HexFormat.of().toHexDigits(frame.runId()));
            json.writeNumberField("sequence", frame.sequence());
            json.writeNumberField("sent_us", frame.sentUs());
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return line.toString();
    }

    private static byte[] ascii(StringBuilder text) {
        return text.toString().getBytes(StandardCharsets.US_ASCII);
    }
}
