package dev.brace.io.device;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.StreamSpec;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Supplies metadata for the streams of the Xsens MVN bridge, which state no labels, units or rate. */
final class XsensMetadata {
    private static final int TRACKER_COUNT = 17;

    /**
     * Lists the channels of each tracker, in order. Free acceleration is derived from orientation and acceleration, so
     * it is not given an IMU type.
     */
    private static final List<Channel> TRACKER_CHANNELS = Stream.of(
                    axes("quat", "wxyz", "Orientation", ""),
                    axes("free_acc", "xyz", "FreeAcceleration", "m/s^2"),
                    axes("acc", "xyz", "Accelerometer", "m/s^2"),
                    axes("gyro", "xyz", "Gyroscope", "rad/s"),
                    axes("mag", "xyz", "Magnetometer", ""))
            .flatMap(List::stream)
            .toList();

    private XsensMetadata() {}

    /** Returns whether this is the stream of raw tracker readings and its rate is still unknown. */
    static boolean lacksRate(StreamSpec stream) {
        return stream.rateHz() == 0 && isTrackerStream(stream);
    }

    /**
     * Returns the channels with labels, types and units filled in. Channels that already have a name are not changed.
     */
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
        if (!isTrackerStream(stream)) {
            // MVN's body model does not count as an IMU, unless the operator asks for that by giving it a rate.
            return stream.rateHz() > 0 ? stated : new Channel(stated.label(), "Kinematics", stated.unit());
        }
        Channel part = TRACKER_CHANNELS.get(index % TRACKER_CHANNELS.size());
        return new Channel(
                part.label() + "_" + (index / TRACKER_CHANNELS.size() + 1),
                part.type(),
                stated.unit().isEmpty() ? part.unit() : stated.unit());
    }

    private static boolean isTrackerStream(StreamSpec stream) {
        return stream.channels().size() == TRACKER_COUNT * TRACKER_CHANNELS.size()
                && DeviceProfile.of(stream).equals(Optional.of(DeviceProfile.XSENS));
    }

    private static List<Channel> axes(String name, String axes, String type, String unit) {
        return axes.chars()
                .mapToObj(axis -> new Channel(name + "_" + (char) axis, type, unit))
                .toList();
    }
}
