package dev.brace.bench.fuzz;

import dev.brace.dsp.signal.BadInputException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Fuzzes a parser of short text, such as a flag's value. It must give a result or an error message. */
record TextTarget(Consumer<String> parser, List<String> examples) implements FuzzTarget {
    static TextTarget of(Consumer<String> parser, String... examples) {
        return new TextTarget(parser, List.of(examples));
    }

    @Override
    public Stream<byte[]> seeds() {
        return examples.stream().map(FuzzTarget::bytes);
    }

    @Override
    public void check(byte[] input) {
        try {
            parser.accept(FuzzTarget.text(input));
        } catch (BadInputException refused) {
            FuzzTarget.require(!String.valueOf(refused.getMessage()).isBlank(), "a refusal has a message");
        }
    }
}
