package dev.brace.dsp.signal;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Decides which sensor each channel of a stream belongs to, from its type, label, unit and neighbours together. None of
 * them is enough alone: Fz is an electrode and a force, muscles are in µV too, and some programs call every channel
 * EEG.
 */
final class SensorRecogniser {
    // The patterns are searched for in Labels.words, where "FP1.ForY" reads "fp 1 fory".
    private static final Pattern HOUSEKEEPING =
            Pattern.compile("counter|battery|marker|trigger|status|quality|validation|^(trig\\b|mkidx|sti|digital)");
    private static final Pattern UP_TO_OTHER_INPUT = Pattern.compile("^.*(aux|eog|ecg|ekg|emg|^exg \\d+$)");
    private static final Pattern OTHER_QUANTITY = Pattern.compile("cop ?[xyz]?\\b|pressure|\\b[cp][xy]\\b"
            + "|(force|grf) ?(\\d+ )?p ?[xyz]\\b|pos ?[xyz]\\b|position|angle|orientation|quat|euler|speed"
            + "|magnet|magn? ?[xyz]\\b|\\btemp\\b|temperatur|accuracy|\\bsync");
    private static final Pattern IMU_NAME = Pattern.compile("^(imu|acc)|\\bimu\\b|acc ?[xyz]?\\b|acc?eler|accel|gyr"
            + "|giros|ang(ular)? ?(vel|rate)|beschleunigung|drehrate|winkelgeschw|^[xyz] dir$");
    private static final Pattern FORCE_NAME = Pattern.compile("^(force|moment)|force\\b|grf|kraft|fuerza|forza"
            + "|(force|moment|torque|\\bfor|\\bmom) ?(\\d+ )?v?[xyz]\\b|^[fm] \\d+ [xyz]$"
            + "|\\b[lr]?(f[xy]|m[xyz])( (\\d+|l|r|left|right))*$"
            + "|(\\b(l|r|left|right|plate( \\d+)?|fp \\d+) |^[lr])fz\\b|^fz (l|r|left|right)$");
    private static final Pattern NUMBERED_VERTICAL_FORCE = Pattern.compile("fz\\d+");
    private static final Pattern NOT_BRAIN =
            Pattern.compile("tibial|gastroc|soleus|[bt]r?iceps|quadriceps|rectus|vastus"
                    + "|glute|femor|semit|semim|hamstring|perone|fibular|erector|ductor|deltoid|trapez|muscle|muskel"
                    + "|\\b[lr]?(ta|sol|gas|gm|gl|vl|vm|rf|bf|gsr|eda|ppg)\\b|\\bresp|photo|switch");
    private static final Pattern EEG_NAME = Pattern.compile("^eeg|^((ch|chan|channel|kanal|[a-h]) )?\\d+( \\d+)?$");
    /** Matches the names that scalp positions share with a plate's vertical force and its centre of pressure. */
    private static final Pattern SHARED_NAME = Pattern.compile("(.*\\b[fcp])z( \\d+)?");

    private static final Pattern WORD = Pattern.compile("\\p{L}{4}");
    private static final Pattern HEAD_WORD = Pattern.compile("ref|mast|ear|nose|nasion|inion|eeg");

    private final StreamSpec stream;
    private final List<String> names;
    private final Map<String, Set<String>> unitsByName = new HashMap<>();
    private final Set<String> eegUnits = new HashSet<>();
    private final long electrodeCount;
    private final boolean hasPlate;

    SensorRecogniser(StreamSpec stream) {
        this.stream = stream;
        names = stream.channels().stream().map(c -> Labels.words(c.label())).toList();
        for (int c = 0; c < names.size(); c++) {
            Channel channel = stream.channels().get(c);
            unitsByName.computeIfAbsent(names.get(c), name -> new HashSet<>()).add(channel.unit());
            if (isNamedAsEeg(c)) {
                eegUnits.add(channel.unit());
            }
        }
        electrodeCount = stream.channels().stream()
                .filter(c -> Labels.isElectrode(c.label()))
                .count();
        hasPlate = names.stream().anyMatch(name -> FORCE_NAME.matcher(name).find() || name.startsWith("cop"));
    }

    Optional<Sensor> sensorOf(int index) {
        Channel channel = stream.channels().get(index);
        String name = names.get(index);
        Optional<Sensor> byType = Sensor.ofType(channel.type());
        if (SensorAssignment.isAssigned(channel)) {
            return byType;
        }
        // What follows a word such as EMG names the channel itself, as in "EMG sensor 3: ACC X".
        Matcher otherInput = UP_TO_OTHER_INPUT.matcher(name);
        boolean isOtherInput = otherInput.find();
        Optional<Sensor> byName = bodySensorNamed(isOtherInput ? name.substring(otherInput.end()) : name)
                .or(() -> NUMBERED_VERTICAL_FORCE
                                .matcher(Labels.channelKey(channel.label()))
                                .matches()
                        ? Optional.of(Sensor.FORCE)
                        : Optional.empty());
        Optional<Sensor> byUnit = Sensor.ofUnit(channel.unit());
        Optional<Sensor> bodyByUnit = byUnit.filter(sensor -> sensor != Sensor.EEG);
        if (HOUSEKEEPING.matcher(name).find()
                || (isOtherInput && byName.isEmpty())
                || (bodyByUnit.isEmpty() && OTHER_QUANTITY.matcher(name).find())) {
            return Optional.empty();
        }
        boolean typedEeg = byType.equals(Optional.of(Sensor.EEG));
        if (!channel.type().isBlank() && !typedEeg) {
            return byType;
        }
        if (PhysicalQuantity.isOtherUnit(channel.unit())) {
            return Optional.empty();
        }
        if (bodyByUnit.isPresent()) {
            return bodyByUnit;
        }
        if (byName.isPresent() || isPartOfPlate(index)) {
            // A program that calls these EEG has their scale wrong too, so they are of no use as they are.
            return typedEeg
                    ? Optional.empty()
                    : byName.or(() -> Optional.of(Sensor.FORCE).filter(force -> name.contains("fz")));
        }
        boolean electrode = Labels.isElectrode(channel.label());
        Optional<Sensor> byStream = Sensor.ofType(stream.type());
        if (byStream.isPresent() && byStream.get() != Sensor.EEG && !typedEeg && !(electrode && byUnit.isPresent())) {
            return byStream;
        }
        boolean eeg = typedEeg
                || electrode
                || name.startsWith("eeg")
                || byStream.isPresent()
                || (byUnit.isPresent() && eegUnits.contains(channel.unit()));
        return eeg && !NOT_BRAIN.matcher(name).find() && !isStrangerInCap(index)
                ? Optional.of(Sensor.EEG)
                : Optional.empty();
    }

    /** A blank unit agrees with any. */
    private boolean hasChannel(String name, String unit) {
        Set<String> units = unitsByName.getOrDefault(name, Set.of());
        return unit.isBlank() ? !units.isEmpty() : units.contains(unit);
    }

    private static Optional<Sensor> bodySensorNamed(String name) {
        if (IMU_NAME.matcher(name).find()) {
            return Optional.of(Sensor.IMU);
        }
        return FORCE_NAME.matcher(name).find() ? Optional.of(Sensor.FORCE) : Optional.empty();
    }

    /** A bipolar channel such as Fpz-Cz counts, and so does a number such as E17. */
    private boolean isNamedAsEeg(int index) {
        String label = stream.channels().get(index).label();
        return Labels.isElectrode(label)
                || Labels.isElectrode(label.replaceFirst("[-: ].*", ""))
                || EEG_NAME.matcher(names.get(index)).find();
    }

    /** Where the electrodes are named by position, a channel that is named by a word is some other sensor. */
    private boolean isStrangerInCap(int index) {
        return electrodeCount > 1
                && 3 * electrodeCount >= names.size()
                && !isNamedAsEeg(index)
                && WORD.matcher(names.get(index)).find()
                && !HEAD_WORD.matcher(names.get(index)).find();
    }

    /** An Fz, Cz or Pz belongs to a plate if its x or y is there too, or if a plate's channels are its only company. */
    private boolean isPartOfPlate(int index) {
        Matcher shared = SHARED_NAME.matcher(names.get(index));
        if (!shared.matches()) {
            return false;
        }
        Channel channel = stream.channels().get(index);
        String number = Objects.requireNonNullElse(shared.group(2), "");
        boolean hasSibling = Stream.of("x", "y")
                .map(axis -> shared.group(1) + axis)
                .anyMatch(sibling -> hasChannel(sibling + number, channel.unit())
                        || (index > 0 && names.get(index - 1).equals(sibling) && !number.isEmpty()));
        boolean isAlone = electrodeCount <= 1 && hasPlate && names.get(index).startsWith("fz");
        boolean inForceStream = Sensor.ofType(stream.type()).equals(Optional.of(Sensor.FORCE));
        return hasSibling || (channel.unit().isBlank() && channel.type().isBlank() && (isAlone || inForceStream));
    }
}
