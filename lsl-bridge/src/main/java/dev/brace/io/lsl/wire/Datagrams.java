package dev.brace.io.lsl.wire;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Encodes and parses LSL's UDP messages. Anyone can send them, so parsing an invalid one returns empty. */
public final class Datagrams {
    private static final int MAX_REQUEST_CHARS = 4096;
    private static final String NUMBER = "(-?\\d{1,20}(?:[.,]\\d{1,40})?(?:[eE][-+]?\\d{1,2})?)";
    private static final Pattern SEARCH =
            Pattern.compile("LSL:shortinfo\\r?\\n([^\\r\\n]*)\\r?\\n(\\d{1,5}) (\\S+)\\s*");
    private static final Pattern PROBE = Pattern.compile("LSL:timedata\\r?\\n(-?\\d{1,10}) " + NUMBER + "\\s*");
    private static final Pattern ECHO =
            Pattern.compile(" ?(-?\\d{1,10}) " + NUMBER + " " + NUMBER + " " + NUMBER + "\\s*");

    private Datagrams() {}

    /** Asks the streams that match an XPath predicate to describe themselves. */
    public record Search(String query, int replyPort, String id) {
        public static Optional<Search> parse(String text) {
            return match(SEARCH, text)
                    .map(m -> new Search(m.group(1), Integer.parseInt(m.group(2)), m.group(3)))
                    .filter(search -> search.replyPort >= 1 && search.replyPort <= 65535);
        }

        public String text() {
            return "LSL:shortinfo\r\n" + query + "\r\n" + replyPort + " " + id + "\r\n";
        }
    }

    /** Holds a stream's answer to the search with this id. */
    public record Answer(String id, String xml) {
        public static Optional<Answer> parse(String text) {
            String[] parts = text.split("\r?\n", 2);
            return parts.length == 2 ? Optional.of(new Answer(parts[0].strip(), parts[1])) : Optional.empty();
        }

        public String text() {
            return id + "\r\n" + xml;
        }
    }

    /** Asks an outlet for the time. */
    public record Probe(long id, double sentS) {
        public static Optional<Probe> parse(String text) {
            return match(PROBE, text).map(m -> new Probe(Long.parseLong(m.group(1)), number(m, 2)));
        }

        public String text() {
            return "LSL:timedata\r\n" + id + " " + decimal(sentS) + "\r\n";
        }
    }

    /** Holds the outlet's clock readings when a probe arrived and when this reply was sent. */
    public record Echo(Probe probe, double receivedS, double repliedS) {
        public static Optional<Echo> parse(String text) {
            return match(ECHO, text)
                    .map(m ->
                            new Echo(new Probe(Long.parseLong(m.group(1)), number(m, 2)), number(m, 3), number(m, 4)));
        }

        public String text() {
            return " " + probe.id + " " + decimal(probe.sentS) + " " + decimal(receivedS) + " " + decimal(repliedS);
        }
    }

    private static Optional<Matcher> match(Pattern pattern, String text) {
        return text.length() > MAX_REQUEST_CHARS
                ? Optional.empty()
                : Optional.of(pattern.matcher(text)).filter(Matcher::matches);
    }

    private static double number(Matcher matcher, int group) {
        return Double.parseDouble(matcher.group(group).replace(',', '.'));
    }

    private static String decimal(double value) {
        return BigDecimal.valueOf(value).toPlainString();
    }
}
