package dev.brace.model.training.dataset;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.PhysicalQuantity;
import dev.brace.model.ChannelSelection;
import dev.brace.model.Posture;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds an IMU's axes among its channels. Of several sensors in one stream, the first is taken. */
public final class ImuAxes {
    private ImuAxes() {}

    /** Returns the positions of the three accelerometer axes, or throws an error if there are fewer. */
    public static int[] accelerometers(ChannelSelection imu) {
        int[] axes = accelerometersOrNone(imu);
        if (axes.length == 0) {
            throw new BadInputException(
                    "stream '" + imu.stream()
                            + "' has no three working accelerometer axes, which --preset falls needs. They are known by label or unit, such as acc_x [g]; 'brace inspect' shows what it holds.");
        }
        return axes;
    }

    /**
     * Returns the positions of the three gyroscope axes, or none. Rates in an unknown unit cannot be summed to an
     * angle.
     */
    public static int[] gyroscopes(ChannelSelection imu) {
        return first(imu.channels(), channel -> measures(channel, PhysicalQuantity.ANGULAR_RATE));
    }

    public static int[] accelerometersOrNone(ChannelSelection imu) {
        return first(
                imu.channels(),
                channel -> measures(channel, PhysicalQuantity.ACCELERATION)
                        || Labels.normalise(channel.type() + channel.label()).contains("acc"));
    }

    /** Returns the length of the unfiltered vector on these axes at one step. */
    public static double magnitude(InputSeries imu, int[] axes, int step) {
        return Math.sqrt(Arrays.stream(axes)
                .mapToDouble(c -> Math.pow(imu.unfiltered()[step * imu.channels() + c], 2))
                .sum());
    }

    private static boolean measures(Channel channel, PhysicalQuantity quantity) {
        return PhysicalQuantity.parse(channel.unit())
                .filter(unit -> unit.quantity() == quantity)
                .isPresent();
    }

    private static int[] first(List<Channel> channels, Predicate<Channel> wanted) {
        int[] found = IntStream.range(0, channels.size())
                .filter(c -> wanted.test(channels.get(c)))
                .limit(Posture.AXES)
                .toArray();
        return found.length == Posture.AXES ? found : new int[0];
    }
}
