package dev.brace.bench.fuzz;

import dev.brace.app.protocol.SharedKey;
import dev.brace.app.simulator.fault.Fault;
import dev.brace.dsp.signal.PhysicalQuantity;
import dev.brace.dsp.signal.SensorAssignment;
import dev.brace.io.format.csv.CohortTable;
import dev.brace.io.lsl.LslConfigFile;
import dev.brace.io.lsl.LslSettings;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.model.detector.body.BodyChannels;
import dev.brace.model.training.settings.ElectrodeLayout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/** The entry point that Jazzer calls. The system property {@code target} chooses the decoder. */
public final class Fuzz {
    private static final Map<String, Supplier<FuzzTarget>> TARGETS = targets();

    private Fuzz() {}

    private static Map<String, Supplier<FuzzTarget>> targets() {
        Map<String, Supplier<FuzzTarget>> all = new HashMap<>();
        all.put("request", RequestTarget::new);
        all.put("feed", FeedTarget::new);
        all.put("samples", SampleTarget::new);
        all.put("xml", XmlTarget::new);
        all.put("query", QueryTarget::new);
        all.put("datagrams", DatagramTarget::new);
        all.put("frames", FrameTarget::new);
        all.put("commands", CommandTarget::new);
        all.put("json", JsonLineTarget::new);
        all.put("model", ModelTarget::new);
        for (FileTarget.Kind kind : FileTarget.Kind.values()) {
            all.put(kind.name().toLowerCase(Locale.ROOT), () -> new FileTarget(kind));
        }
        all.put(
                "cohort",
                () -> TextTarget.of(
                        new ScratchFile("a.csv").readWith(CohortTable::read),
                        "file,person,condition\na.vhdr,P1,stable\na.eeg,P2,\"on foam\"\n"));
        all.put(
                "lslconfig",
                () -> TextTarget.of(
                        new ScratchFile("a.cfg")
                                .readWith(file -> new LslConfigFile(file).applyTo(LslSettings.defaults())),
                        "[ports]\nBasePort = 16572 ; note\nPortRange=32\n[multicast]\nResolveScope = link\n[lab]\nKnownPeers = {a, b}\n"));
        all.put("key", () -> TextTarget.of(new ScratchFile("a.key").readWith(SharedKey::read), "5a".repeat(32)));
        all.put("fault", () -> TextTarget.of(Fault::parse, "stall:imu@20+3", "loose:T7,Cz=80@20+30", "turn:x=45"));
        all.put("unit", () -> TextTarget.of(PhysicalQuantity::parse, "µV", "m/s^2", "deg/s", "N.mm"));
        all.put("layout", () -> TextTarget.of(ElectrodeLayout::parse, "8", "Fz,Cz,Pz"));
        all.put("sensor", () -> TextTarget.of(Fuzz::assignSensor, "E*,amp <1>/E1=imu:g", "*=none"));
        all.put(
                "body",
                () -> TextTarget.of(
                        text -> BodyChannels.parse(List.of(text.split(",", -1))), "forward=-acc_x,left=acc_y"));
        return all;
    }

    private static void assignSensor(String flag) {
        int equals = flag.indexOf('=');
        SensorAssignment.applyAll(
                SensorAssignment.parse(flag.substring(0, Math.max(0, equals)), flag.substring(equals + 1)),
                FuzzTarget.stream(SampleFormat.FLOAT32, 2).spec());
    }

    /** Writes each target's seeds to a folder of its name, inside the given one. */
    public static void main(String[] args) throws IOException {
        for (Map.Entry<String, Supplier<FuzzTarget>> target : TARGETS.entrySet()) {
            Path folder = Files.createDirectories(Path.of(args[0], target.getKey()));
            List<byte[]> seeds = target.getValue().get().seeds().toList();
            for (int i = 0; i < seeds.size(); i++) {
                Files.write(folder.resolve("seed-" + i), seeds.get(i));
            }
        }
    }

    /** Loads and instruments the target's classes now, so that this does not count against the first input's time. */
    public static void fuzzerInitialize() throws IOException {
        for (byte[] seed : SelectedTarget.TARGET.seeds().toList()) {
            SelectedTarget.TARGET.check(seed);
        }
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        SelectedTarget.TARGET.check(input);
    }

    private static final class SelectedTarget {
        static final FuzzTarget TARGET = Objects.requireNonNull(TARGETS.get(System.getProperty("target")))
                .get();
    }
}
