package dev.brace.bench.soak;

import dev.brace.app.protocol.State;
import dev.brace.app.report.Table;
import dev.brace.app.simulator.fault.Fault;
import dev.brace.app.simulator.fault.Fault.Kind;
import dev.brace.dsp.signal.Sensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Spreads seeded faults evenly over a walk, with every kind as often as any other, and checks the daemon's reports. */
final class FaultSchedule {
    private static final double FIRST_FAULT_S = 20;
    private static final double MAX_REPORT_DELAY_S = 0.25;
    private static final double MAX_REARM_DELAY_S = 3;

    /** A change of state this soon after a fault's end is still attributed to that fault. */
    private static final double ATTRIBUTION_WINDOW_S = 1;

    /**
     * These faults make decisions on the affected streams impossible. The others are tolerated, or take longer to
     * detect.
     */
    private static final Set<Kind> BLINDING = EnumSet.of(
            Kind.SILENCE, Kind.CRASH, Kind.VANISH, Kind.RELAYOUT, Kind.STALL, Kind.UNLABELLED, Kind.FLAT, Kind.COUNTS);

    private static final List<Set<Sensor>> TARGETS = List.of(
            Set.of(Sensor.EEG),
            Set.of(Sensor.FORCE),
            Set.of(Sensor.IMU),
            Set.of(Sensor.values()),
            Set.of(Sensor.values()));

    final List<Fault> faults = new ArrayList<>();

    private final double slotS;

    /** The delays run from the fault's start until subscribers are told, and from its end until {@code armed}. */
    private record Result(Fault fault, double reportDelayS, double rearmDelayS) {}

    FaultSchedule(int count, double durationS, long seed) {
        Random random = new Random(seed);
        slotS = (durationS - FIRST_FAULT_S) / count;
        List<Kind> kinds = Arrays.asList(Kind.values());
        for (int i = 0; i < count; i++) {
            if (i % kinds.size() == 0) {
                Collections.shuffle(kinds, random);
            }
            Kind kind = kinds.get(i % kinds.size());
            Set<Sensor> affected = kind.isEegOnly()
                    ? Set.of(Sensor.EEG)
                    : kind.isSensorFault() ? Set.of(Sensor.IMU) : TARGETS.get(random.nextInt(TARGETS.size()));
            double lengthS = kind.isSensorFault() ? random.nextDouble(2, 6) : random.nextDouble(0.4, 3);
            faults.add(new Fault(kind, affected, FIRST_FAULT_S + i * slotS + random.nextDouble(), lengthS));
        }
    }

    /** Describes the fault that was active at this time or came last before it. */
    String describeAt(double timeS) {
        return faults.stream()
                .filter(fault -> fault.fromS() <= timeS)
                .reduce((earlier, later) -> later)
                .map(fault -> String.format(
                        Locale.ROOT,
                        "%s on %s from %.2f to %.2f s",
                        fault.kind().id(),
                        fault.sensors(),
                        fault.fromS(),
                        fault.toS()))
                .orElse("no fault yet");
    }

    void check(StateHistory states, Checklist checks) {
        List<Result> results =
                faults.stream().map(fault -> resultOf(fault, states)).toList();
        Table table = Table.of(1, "fault", "count", "longest to be told, ms", "longest to armed, s");
        results.stream()
                .collect(Collectors.groupingBy(result -> result.fault.kind(), TreeMap::new, Collectors.toList()))
                .forEach((kind, ofKind) -> table.add(
                        kind.id(),
                        Integer.toString(ofKind.size()),
                        Table.formatNumber(1000 * longest(ofKind, Result::reportDelayS), 0),
                        Table.formatNumber(longest(ofKind, Result::rearmDelayS), 2)));
        table.toTextLines().forEach(System.out::println);
        List<Result> missed = results.stream()
                .filter(result ->
                        result.reportDelayS > MAX_REPORT_DELAY_S || result.rearmDelayS > rearmLimitS(result.fault))
                .toList();
        checks.check(
                missed.isEmpty(),
                "faults reported late, or followed late by armed: %d of %d",
                missed.size(),
                faults.size());
        missed.forEach(result -> Checklist.print("     %s", result));
    }

    /**
     * A sensor's fault shows in running estimates, which take longer to recover. They must do so before the next fault.
     */
    private double rearmLimitS(Fault fault) {
        return fault.kind().isSensorFault() ? slotS - fault.durationS() - 1 : MAX_REARM_DELAY_S;
    }

    private static Result resultOf(Fault fault, StateHistory states) {
        boolean all = fault.sensors().size() == Sensor.values().length && fault.kind() != Kind.NAN;
        double toldS =
                states.firstTime(fault.fromS(), state -> state == State.BLIND || (!all && state == State.DEGRADED));
        double rearmedS = states.firstTime(
                states.lastChangeFromArmed(fault.toS(), fault.toS() + ATTRIBUTION_WINDOW_S),
                state -> state == State.ARMED);
        return new Result(fault, isBlinding(fault) ? toldS - fault.fromS() : Double.NaN, rearmedS - fault.toS());
    }

    /** In the EEG a NaN affects one electrode, which the daemon carries on without. */
    private static boolean isBlinding(Fault fault) {
        return BLINDING.contains(fault.kind())
                || (fault.kind() == Kind.NAN && !fault.sensors().equals(Set.of(Sensor.EEG)));
    }

    private static double longest(List<Result> results, ToDoubleFunction<Result> delayS) {
        return results.stream()
                .mapToDouble(delayS)
                .filter(s -> !Double.isNaN(s))
                .max()
                .orElse(Double.NaN);
    }
}
