package dev.brace.app.console;

import dev.brace.dsp.signal.BadInputException;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;

/** The messages of the page and its training process. A daemon that no page opens never loads this. */
final class ConsoleJson {
    private static final JsonMapper MAPPER = new JsonMapper();

    private ConsoleJson() {}

    static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    static JsonNode parse(String text) {
        try {
            return MAPPER.readTree(text);
        } catch (IOException e) {
            throw new BadInputException("that is not JSON.", e);
        }
    }

    /** To a tenth of a millisecond, which keeps the feed short. */
    static double time(double timeS) {
        return Math.rint(timeS * 1e4) / 1e4;
    }
}
