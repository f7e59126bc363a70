package dev.brace.app.console;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.dsp.signal.BadInputException;
import java.io.IOException;

/**
 * Builds and parses the JSON messages of the page and the training process. A daemon loads this class only once a page
 * is opened.
 */
final class ConsoleJson {
    private static final JsonMapper MAPPER = new JsonMapper();

    private ConsoleJson() {}

    static ObjectNode newObject() {
        return JsonNodeFactory.instance.objectNode();
    }

    static JsonNode parse(String text) {
        try {
            return MAPPER.readTree(text);
        } catch (IOException e) {
            throw new BadInputException("that is not JSON.", e);
        }
    }

    /** Rounds a time to a tenth of a millisecond, which keeps the feed short. */
    static double roundTime(double timeS) {
        return Math.rint(timeS * 1e4) / 1e4;
    }
}
