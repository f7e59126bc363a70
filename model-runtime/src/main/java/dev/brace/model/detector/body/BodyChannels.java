package dev.brace.model.detector.body;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.Input;
import dev.brace.model.Model;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the operator says that the body sensors' channels measure. No stream states which way the person faces or which
 * belt is whose foot, so without this the stance, phase and direction are unknown.
 *
 * @param labels each role's channel, with a minus sign in front if it measures the opposite
 */
public record BodyChannels(Map<Role, String> labels) {
    public static final BodyChannels NONE = new BodyChannels(Map.of());

    /** The roles come in pairs, and neither of a pair is of use alone. */
    public enum Role {
        FORWARD,
        LEFT,
        LEFT_FOOT,
        RIGHT_FOOT;

        String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        Role partner() {
            return switch (this) {
                case FORWARD -> LEFT;
                case LEFT -> FORWARD;
                case LEFT_FOOT -> RIGHT_FOOT;
                case RIGHT_FOOT -> LEFT_FOOT;
            };
        }
    }

    /** Reads entries such as {@code forward=-acc_x}. */
    public static BodyChannels parse(List<String> entries) {
        Map<Role, String> labels = new EnumMap<>(Role.class);
        for (String entry : entries) {
            String[] parts = entry.split("=", 2);
            Optional<Role> role = Arrays.stream(Role.values())
                    .filter(known -> known.id().equals(parts[0]))
                    .findFirst();
            if (role.isEmpty() || parts.length < 2 || parts[1].isBlank() || labels.put(role.get(), parts[1]) != null) {
                throw new BadInputException("--body-channels cannot use '" + entry
                        + "'. Give each of forward, left, left-foot and right-foot at most once, as in forward=acc_x.");
            }
        }
        labels.forEach((role, label) -> {
            if (key(labels.getOrDefault(role.partner(), label)).equals(key(label))) {
                throw new BadInputException("--body-channels gives " + role.id() + ", so it needs "
                        + role.partner().id() + " too, on another channel.");
            }
        });
        return new BodyChannels(labels);
    }

    /** Returns a warning for each pair that none of the model's body inputs has. */
    public List<String> warnings(Model model) {
        return Stream.of(Role.FORWARD, Role.LEFT_FOOT)
                .filter(labels::containsKey)
                .filter(role -> model.inputs().stream().noneMatch(input -> pair(role, input) != null))
                .map(role -> "the model reads no body stream with the channels " + labels.get(role) + " and "
                        + labels.get(role.partner())
                        + ", so alerts will say 'unknown'. Check --body-channels against 'brace inspect'")
                .toList();
    }

    /** Two of an input's channels, each with the sign that makes it measure its role. */
    record Pair(int first, int firstSign, int second, int secondSign) {}

    /** Returns the channels of the role and its partner, or null unless the input has both. */
    @Nullable
    Pair pair(Role role, Input input) {
        String first = labels.get(role);
        String second = labels.get(role.partner());
        if (first == null || second == null || input.sensor() == Sensor.EEG) {
            return null;
        }
        List<String> keys = input.source().channels().stream()
                .map(channel -> key(channel.label()))
                .toList();
        Pair pair = new Pair(
                keys.indexOf(key(first)),
                first.startsWith("-") ? -1 : 1,
                keys.indexOf(key(second)),
                second.startsWith("-") ? -1 : 1);
        return pair.first < 0 || pair.second < 0 ? null : pair;
    }

    private static String key(String label) {
        return Labels.channelKey(label.replaceFirst("^-", ""));
    }
}
