package dev.brace.io.lsl.wire;

import dev.brace.io.lsl.InfoXml;
import java.text.ParseException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Evaluates the subset of XPath that LSL programs search with: paths compared with constants, {@code and}, {@code or},
 * brackets, {@code not}, {@code starts-with}, {@code contains} and {@code count}. A full engine would let one datagram
 * demand hours of work; here the work is at most the query's length times the description's.
 */
public final class StreamQuery {
    private static final int MAX_CHARS = 2048;
    private static final int MAX_DEPTH = 16;
    private static final Pattern TOKEN = Pattern.compile("'[^']*'|\"[^\"]*\"|[!<>]=|[\\w./-]+|\\S");
    private static final Pattern NUMBER = Pattern.compile("-?(\\d++\\.?\\d*+|\\.\\d++)");
    private static final Pattern PATH = Pattern.compile("[A-Za-z_][\\w./-]*");
    private static final Set<String> COMPARISONS = Set.of("=", "!=", "<", "<=", ">", ">=");

    private final InfoXml info;
    private final ArrayDeque<String> tokens = new ArrayDeque<>();

    private record Operand(List<String> texts, boolean numeric, boolean path) {
        String first() {
            return texts.isEmpty() ? "" : texts.get(0);
        }
    }

    private StreamQuery(String predicate, InfoXml info) {
        this.info = info;
        TOKEN.matcher(predicate).results().forEach(token -> tokens.add(token.group()));
    }

    /** An empty predicate matches every stream; one that is not understood matches none. */
    public static boolean matches(String predicate, InfoXml info) {
        if (predicate.length() > MAX_CHARS) {
            return false;
        }
        StreamQuery query = new StreamQuery(predicate, info);
        try {
            return query.tokens.isEmpty() || (query.evaluateOr(0) && query.tokens.isEmpty());
        } catch (ParseException e) {
            return false;
        }
    }

    private boolean evaluateOr(int depth) throws ParseException {
        require(depth <= MAX_DEPTH);
        boolean result = evaluateAnd(depth);
        while (consumeIf("or")) {
            result |= evaluateAnd(depth);
        }
        return result;
    }

    private boolean evaluateAnd(int depth) throws ParseException {
        boolean result = evaluateTerm(depth);
        while (consumeIf("and")) {
            result &= evaluateTerm(depth);
        }
        return result;
    }

    private boolean evaluateTerm(int depth) throws ParseException {
        boolean negated = consumeIf("not");
        if (consumeIf("(")) {
            boolean inner = evaluateOr(depth + 1);
            require(consumeIf(")"));
            return inner != negated;
        }
        require(!negated);
        boolean prefix = consumeIf("starts-with");
        if (prefix || consumeIf("contains")) {
            require(consumeIf("("));
            String text = operand().first();
            require(consumeIf(","));
            Operand part = operand();
            require(consumeIf(")") && !part.path);
            return prefix ? text.startsWith(part.first()) : text.contains(part.first());
        }
        Operand left = operand();
        if (tokens.isEmpty() || !COMPARISONS.contains(tokens.getFirst())) {
            require(left.path);
            return !left.texts.isEmpty();
        }
        String comparison = tokens.remove();
        Operand right = operand();
        require(!(left.path && right.path));
        boolean numeric = left.numeric || right.numeric;
        return left.texts.stream()
                .anyMatch(a -> right.texts.stream().anyMatch(b -> compare(a, comparison, b, numeric)));
    }

    private Operand operand() throws ParseException {
        require(!tokens.isEmpty());
        String token = tokens.remove();
        if (token.length() > 1 && (token.startsWith("'") || token.startsWith("\""))) {
            return new Operand(List.of(token.substring(1, token.length() - 1)), false, false);
        }
        if (NUMBER.matcher(token).matches()) {
            return new Operand(List.of(token), true, false);
        }
        if (token.equals("count") && consumeIf("(")) {
            require(!tokens.isEmpty());
            int count = path(tokens.remove()).size();
            require(consumeIf(")"));
            return new Operand(List.of(Integer.toString(count)), true, false);
        }
        return new Operand(path(token), false, true);
    }

    private List<String> path(String token) throws ParseException {
        require(PATH.matcher(token).matches());
        return info.texts(token);
    }

    private static boolean compare(String a, String comparison, String b, boolean numeric) {
        return switch (comparison) {
            case "=" -> numeric ? number(a) == number(b) : a.equals(b);
            case "!=" -> !compare(a, "=", b, numeric);
            case "<" -> number(a) < number(b);
            case "<=" -> number(a) <= number(b);
            case ">" -> number(a) > number(b);
            default -> number(a) >= number(b);
        };
    }

    private static double number(String text) {
        return NUMBER.matcher(text.strip()).matches() ? Double.parseDouble(text) : Double.NaN;
    }

    private boolean consumeIf(String token) {
        return token.equals(tokens.peek()) && tokens.poll() != null;
    }

    private static void require(boolean condition) throws ParseException {
        if (!condition) {
            throw new ParseException("not a supported query", 0);
        }
    }
}
