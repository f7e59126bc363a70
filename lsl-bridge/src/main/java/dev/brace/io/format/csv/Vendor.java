package dev.brace.io.format.csv;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Labels;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Lists what the programs of some vendors leave out of their tables. A vendor whose labels and units speak for
 * themselves needs no row. A row only fills in what the file does not state.
 */
enum Vendor {
    OPENSIM(
            "^endheader",
            trait("force (\\d+ )?vy$", Vendor.VERTICAL, "N"),
            trait("force (\\d+ )?v[xz]$", "", "N"),
            trait("(torque|moment) (\\d+ )?[xyz]$", "", "Nm")),
    D_FLOW(
            "fp\\d\\.(for|mom)[xyz]",
            trait("^fp \\d+ fory$", Vendor.VERTICAL, "N"),
            trait("^fp \\d+ for[xz]$", "", "N"),
            trait("^fp \\d+ mom[xyz]$", "", "Nm")),
    QUALISYS("^force_plate_", trait("^force [xyz]$", "", "N"), trait("^moment [xyz]$", "", "Nm")),
    /** These sections hold what a model of the body computed, and no sensor's readings. */
    VICON_MODEL("\\A(model outputs|joints|segments|trajectories)$", trait("", Channel.OTHER_TYPE, "")),
    DELSYS(
            "(^|\\t)x ?\\[s\\]",
            trait("\\bacc\\b", "", "g"),
            trait("\\bgyro\\b", "", "deg/s"),
            trait("\\bemg\\b", "", "V")),
    XSENS_DOT(
            "^(devicetag|outputrate)|sampletimefine.*\\t(quat_w|euler_x)",
            trait("^sampletimefine$", "", "µs"),
            trait("acc [xyz]$", "", "m/s^2"),
            trait("^gyr [xyz]$", "", "deg/s")),
    XSENS_MT(
            "^//.*\\s+(packet)?counter\\t",
            trait("^sampletimefine$", "", "100 µs"),
            trait("acc [xyzenu]$", "", "m/s^2"),
            trait("^gyr [xyz]$", "", "rad/s")),
    OPENBCI("openbci|exg channel 0", trait("^e[xe]g channel", "EEG", "µV"), trait("^accel channel", "", "g")),
    MIND_MONITOR("\\traw_tp9", trait("^raw ", "", "µV"), trait("^accelerometer", "", "g"), trait("^gyro", "", "deg/s"));

    /** In these programs y points up, which the label does not show. */
    private static final String VERTICAL = "ForceVertical";

    private final Pattern signature;

    @SuppressWarnings("ImmutableEnumChecker") // The list cannot be changed.
    private final List<Trait> traits;

    private record Trait(Pattern label, String type, String unit) {}

    /** The signature is searched for in {@link Preamble#text}. */
    Vendor(String signature, Trait... traits) {
        this.signature = Pattern.compile(signature, Pattern.MULTILINE);
        this.traits = List.of(traits);
    }

    /** The label is searched for in {@link Labels#words} of a column's label. The first trait that matches counts. */
    private static Trait trait(String label, String type, String unit) {
        return new Trait(Pattern.compile(label), type, unit);
    }

    static Optional<Vendor> of(Preamble preamble) {
        return Arrays.stream(values())
                .filter(vendor -> vendor.signature.matcher(preamble.text()).find())
                .findFirst();
    }

    Channel complete(Channel stated) {
        String words = Labels.words(stated.label());
        return traits.stream()
                .filter(trait -> trait.label.matcher(words).find())
                .findFirst()
                .map(trait ->
                        new Channel(stated.label(), trait.type, stated.unit().isEmpty() ? trait.unit : stated.unit()))
                .orElse(stated);
    }
}
