package dev.brace.io.device;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.StreamSpec;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The streams of the Xsens MVN bridge, which state no labels, units or rate. */
final class XsensMetadata {
    private static final int TRACKERS = 17;

    /** What each tracker sends, in order. Free acceleration repeats the other two, so it is not typed as an IMU's. */
    private static final List<Channel> TRACKER = Stream.of(
                    axes("quat", "wxyz", "Orientation", ""),
                    axes("free_acc", "xyz", "FreeAcceleration", "m/s^2"),
                    axes("acc", "xyz", "Accelerometer", "m/s^2"),
                    axes("gyro", "xyz", "Gyroscope", "rad/s"),
                    axes("mag", "xyz", "Magnetometer", ""))
            .flatMap(List::stream)
            .toList();

    private XsensMetadata() {}

    /** Whether this is the stream of the trackers' own readings, with its rate still unknown. */
    static boolean lacksRate(StreamSpec stream) {
        return stream.rateHz() == 0 && isTrackers(stream);
    }

    /** Channels that someone has named are left alone. */
    static List<Channel> channels(StreamSpec stream) {
        return IntStream.range(0, stream.channels().size())
                .mapToObj(c -> {
                    Channel stated = stream.channels().get(c);
                    boolean blank = stated.label().equals("Ch" + (c + 1))
                            && stated.type().isEmpty();
                    return blank ? channel(stream, c, stated) : stated;
                })
                .toList();
    }

    private static Channel channel(StreamSpec stream, int index, Channel stated) {
        if (!isTrackers(stream)) {
            // MVN's body model is no IMU, unless the operator asks for it by giving it a rate.
            return stream.rateHz() > 0 ? stated : new Channel(stated.label(), "Kinematics", stated.unit());
        }
        Channel part = TRACKER.get(index % TRACKER.size());
        return new Channel(
                part.label() + "_" + (index / TRACKER.size() + 1),
                part.type(),
                stated.unit().isEmpty() ? part.unit() : stated.unit());
    }

    private static boolean isTrackers(StreamSpec stream) {
        return stream.channels().size() == TRACKERS * TRACKER.size()
                && DeviceProfile.of(stream).equals(Optional.of(DeviceProfile.XSENS));
    }

    private static List<Channel> axes(String name, String axes, String type, String unit) {
        return axes.chars()
                .mapToObj(axis -> new Channel(name + "_" + (char) axis, type, unit))
                .toList();
    }
}
