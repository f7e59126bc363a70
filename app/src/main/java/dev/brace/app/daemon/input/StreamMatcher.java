package dev.brace.app.daemon.input;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.model.detector.InputRequirement;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/** Works out which of the connected streams an input can read, and explains why one does not fit. */
final class StreamMatcher {
    private StreamMatcher() {}

    /**
     * Returns the stream to read, or nothing if the input's sensor is absent.
     *
     * @throws BadInputException if a stream has the sensor but does not fit
     */
    static Optional<StreamConnection> best(InputRequirement input, List<StreamConnection> candidates) {
        OptionalInt best;
        try {
            best = input.find()
                    .apply(candidates.stream().map(c -> c.stream.spec()).toList());
        } catch (BadInputException mismatch) {
            throw overrideMismatch(candidates).orElseGet(() -> withLiveAdvice(mismatch, input, candidates));
        }
        if (best.isEmpty() && overrideMismatch(candidates).isPresent()) {
            throw overrideMismatch(candidates).get();
        }
        return best.stream().mapToObj(candidates::get).findFirst();
    }

    /** A stream that does not fit counts as useful, so that the operator is told why it cannot be used. */
    static boolean isUseful(StreamConnection connection, List<InputRequirement> inputs) {
        try {
            return !connection.stream.isMarkers()
                    && (connection.overrides.mismatch(connection.stream).isPresent()
                            || inputs.stream()
                                    .anyMatch(input ->
                                            best(input, List.of(connection)).isPresent()));
        } catch (BadInputException mismatch) {
            return true;
        }
    }

    private static Optional<BadInputException> overrideMismatch(List<StreamConnection> candidates) {
        return candidates.stream()
                .flatMap(c -> c.overrides.mismatch(c.stream).stream())
                .findFirst()
                .map(BadInputException::new);
    }

    /**
     * Adds advice that applies only to live streams: how to tell two of one name apart, and the flags that supply a
     * missing description.
     */
    private static BadInputException withLiveAdvice(
            BadInputException mismatch, InputRequirement input, List<StreamConnection> candidates) {
        List<StreamInfo> offered = candidates.stream()
                .map(c -> c.stream)
                .filter(stream -> stream.spec().channelsOf(input.sensor()).length > 0)
                .toList();
        String more = "";
        if (offered.size() > 1) {
            more = offered.stream()
                    .map(stream -> stream.summary() + " with source id '" + stream.sourceId() + "'")
                    .collect(Collectors.joining("; ", " Found ", ". --stream NAME chooses by name."));
        } else if (offered.stream()
                .anyMatch(s -> s.spec().rateHz() == 0
                        || s.spec().channels().get(0).label().equals("Ch1"))) {
            more = " --stream-rate, --stream-labels and --stream-units supply what a stream does not state.";
        }
        return new BadInputException(mismatch.getMessage() + more, mismatch);
    }
}
