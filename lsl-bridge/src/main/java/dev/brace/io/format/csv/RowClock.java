package dev.brace.io.format.csv;

import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.NumberText;
import dev.brace.io.format.file.RateEstimator;
import dev.brace.io.format.file.RecordingBuilder;
import dev.brace.io.format.file.TimestampDejitterer;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Gives the rows of a group of columns their times, from a time column, a counter, a rate, or several of them. */
final class RowClock {
    private static final int MAX_TIMES_FOR_RATE = 100_000;
    /** No supported sensor is this slow, so larger steps in a time column without a unit are not seconds. */
    private static final double MAX_PERIOD_S = 0.24;

    private static final double MAX_STEP_BACK_S = 0.5;
    private static final double MAX_JITTER_S = 0.1;
    private static final double STATED_RATE_TOLERANCE = 0.02;
    /** Times begin again at midnight, and when a 32-bit clock overflows. */
    private static final double[] CYCLES = {86_400, 0x1p32};

    private final InputFile file;
    private final TableLayout layout;
    private final ColumnGroup group;
    private final PacketCounter.@Nullable Columns counter;
    private final RecordingBuilder contents;
    private boolean usesTimes;
    private double firstTime;
    private double unitS = 1;
    private double rateHz;
    private double originS;

    RowClock(
            InputFile file,
            TableLayout layout,
            ColumnGroup group,
            Optional<PacketCounter.Columns> counter,
            RecordingBuilder contents) {
        this.file = file;
        this.layout = layout;
        this.group = group;
        this.counter = counter.filter(any -> group.isAlone()).orElse(null);
        this.contents = contents;
    }

    /**
     * Finds the rate and the unit of time from the first rows.
     *
     * @param vendorUnitS the unit that the file's program is known to use for its times, or NaN
     */
    void calibrate(OptionalDouble givenHz, double vendorUnitS) {
        usesTimes = !group.times().isEmpty();
        DoubleStream.Builder first = DoubleStream.builder();
        Pass pass = new Pass();
        for (int i = 0; usesTimes && i < MAX_TIMES_FOR_RATE && pass.nextRow(); i++) {
            if (!group.holdsOnlyMarker(pass.rows)) {
                first.add(pass.time());
            }
        }
        double[] times = first.build().toArray();
        double period = times.length < 2 ? 0 : RateEstimator.meanPeriod(times);
        if (period > 0) {
            firstTime = times[0];
            unitS = findUnit(period, givenHz, vendorUnitS);
            originS = firstTime * unitS;
            rateHz = contents.checkRateHz(RateEstimator.roundRate(1 / (period * unitS), times.length));
        } else {
            useRateAlone(givenHz);
        }
    }

    private void useRateAlone(OptionalDouble givenHz) {
        if (usesTimes && !(group.rateHz() > 0)) {
            throw file.error("its times do not rise from row to row. It needs two rows or more, in order of time.");
        }
        if (givenHz.isEmpty() && !(group.rateHz() > 0)) {
            throw file.error("it has no column headed 'time', so its rate is unknown. Give it, as in --rate 250.");
        }
        usesTimes = false;
        // One given rate cannot be right for several groups, so there the stated rates stand.
        rateHz = contents.checkRateHz(
                group.isAlone() || !(group.rateHz() > 0) ? givenHz.orElse(group.rateHz()) : group.rateHz());
        if (Math.abs(group.rateHz() / rateHz - 1) > STATED_RATE_TOLERANCE) {
            contents.warn("it states " + NumberText.format(group.rateHz()) + " Hz, but --rate was used instead.");
        }

        Pass pass = new Pass();
        originS = counter != null && pass.nextRow() ? counter.samplesBefore(pass.rows.cells()) / rateHz : 0;
    }

    private double findUnit(double period, OptionalDouble givenHz, double vendorUnitS) {
        TableColumn time = group.times().get(0);
        double statedS = time.numeric() ? time.unitS() : 1;
        if (statedS > 0) {
            return statedS;
        }
        double decades = -Math.log10(period * group.rateHz());
        if (decades < 0.5 && Math.abs(decades - Math.rint(decades)) < 0.05) {
            return Math.pow(10, Math.rint(decades));
        }
        if (vendorUnitS > 0) {
            return vendorUnitS;
        }
        if (givenHz.isPresent() && period > MAX_PERIOD_S) {
            return 1 / (period * givenHz.getAsDouble());
        }
        double unit = 1;
        while (period * unit > MAX_PERIOD_S) {
            unit /= 1000;
        }
        if (unit < 1) {
            contents.warn("its times have no unit and are too far apart for seconds, so the rate was taken to be "
                    + Math.round(1 / (period * unit)) + " Hz. To be sure, head them 'time [ms]' or give --rate.");
        }
        return unit;
    }

    /** Returns the rate, improved by what a whole pass has shown. */
    double rateHz(Pass finished, TimestampDejitterer dejitterer) {
        if (!usesTimes || !dejitterer.isJittered()) {
            return rateHz;
        }
        // Single steps say little about the rate of samples that arrive in packets, or of which some were lost.
        boolean needsFit = finished.lost > 0 || 2 * finished.shortSteps > finished.index;
        double measuredHz = needsFit && dejitterer.periodS() > 0
                ? RateEstimator.roundRate(1 / dejitterer.periodS(), (int) Math.min(finished.index, MAX_TIMES_FOR_RATE))
                : rateHz;
        return contents.checkRateHz(
                Math.abs(group.rateHz() / measuredHz - 1) < STATED_RATE_TOLERANCE ? group.rateHz() : measuredHz);
    }

    /** Returns the time of the first sample on the clock that the file's tables and events share. */
    double originS() {
        return originS;
    }

    /** Reads the group's rows once. */
    final class Pass {
        final RowReader rows = new RowReader(file, layout, group.width());

        private final @Nullable PacketCounter packets = counter == null ? null : new PacketCounter(counter);
        private long index = -1;
        private long lost;
        private long shortSteps;
        private boolean isSample;
        private double stampS;
        private double lastSampleS;
        private double lastTime = Double.NaN;
        private double cycles;

        /** Moves to the next row, which holds a sample or only a marker. */
        boolean next() {
            if (!nextRow()) {
                return false;
            }
            isSample = !group.holdsOnlyMarker(rows);
            stampS = usesTimes ? (time() - firstTime) * unitS : 0;
            if (isSample) {
                countSample();
            }
            return true;
        }

        boolean isSample() {
            return isSample;
        }

        /** Returns the latest sample's number, in which lost samples are counted too. */
        long index() {
            return index;
        }

        long lost() {
            return lost;
        }

        /** Returns the row's time from the first sample, with any jitter. */
        double stampS() {
            return stampS;
        }

        private void countSample() {
            long skipped = packets == null ? 0 : packets.lostBefore(rows.cells());
            double stepS = stampS - lastSampleS;
            if (usesTimes && stepS < -MAX_STEP_BACK_S) {
                throw rows.error("goes back in time. Keep each recording in its own file, in order of time.");
            }
            // A counter that jumps while no time passes was set, and has lost nothing.
            skipped = usesTimes && skipped / rateHz > stepS + MAX_JITTER_S ? 0 : skipped;
            shortSteps += stepS * rateHz < 0.4 ? 1 : 0;
            lost += skipped;
            index += 1 + skipped;
            stampS = usesTimes ? stampS : index / rateHz;
            lastSampleS = stampS;
        }

        private boolean nextRow() {
            while (rows.next()) {
                if (!group.hasEnded(rows, !Double.isNaN(lastTime))) {
                    return true;
                }
            }
            return false;
        }

        /** Returns the row's time in the column's unit, continued past any wrap. */
        private double time() {
            TableColumn column = group.times().get(0);
            for (int i = 1; i < group.times().size() && !(CellParser.parseNumberOrTime(rows.text(column)) > 0); i++) {
                column = group.times().get(i);
            }
            double time = rows.time(column);
            for (double cycle : CYCLES) {
                double turns = Math.rint((lastTime - time) / cycle);
                cycles += Math.abs(turns) == 1 && Math.abs(lastTime - time - turns * cycle) < cycle / 100
                        ? turns * cycle
                        : 0;
            }
            lastTime = time;
            return time + cycles;
        }
    }
}
