package dev.brace.io.lsl.builtin;

import static dev.brace.io.lsl.QueueingInletListener.next;
import static dev.brace.io.lsl.StreamFixtures.eeg;
import static dev.brace.io.lsl.StreamFixtures.find;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.brace.io.lsl.Inlet;
import dev.brace.io.lsl.InletListener;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.LslSettings;
import dev.brace.io.lsl.Outlet;
import dev.brace.io.lsl.QueueingInletListener;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamFixtures;
import dev.brace.io.lsl.StreamInfo;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@Timeout(60)
class BuiltInLslTest {
    private final LslSettings settings = StreamFixtures.isolatedSettings();
    private final Lsl source = new BuiltInLsl(settings);
    private final Lsl lsl = new BuiltInLsl(settings);
    private final QueueingInletListener received = new QueueingInletListener();

    @AfterEach
    void close() {
        lsl.close();
        source.close();
    }

    private Outlet connect(Lsl from, StreamInfo stream) throws InterruptedException {
        Outlet outlet = from.outlet(stream);
        lsl.inlet(find(lsl, 1).get(0), received);
        assertThat(next(received.connections).spec()).isEqualTo(stream.spec());
        return outlet;
    }

    @Test
    void everySampleArrivesInOrderEvenWhenTheOutletClosesAtOnce() throws Exception {
        try (Outlet outlet = connect(source, eeg("amp", SampleFormat.FLOAT32, 2))) {
            for (int i = 0; i < 20_000; i++) {
                outlet.push(i / 500.0, new double[] {i, -i});
            }
        }
        for (int i = 0; i < 20_000; i++) {
            QueueingInletListener.Sample sample = next(received.samples);
            assertThat(sample.timeS()).isEqualTo(i / 500.0);
            assertThat(sample.values()).containsExactly(i, -i);
        }
        received.awaitLoss("closed");
    }

    @Test
    void markersKeepTheirTextAndTime() throws Exception {
        connect(source, StreamInfo.markers("<events> & more", "")).pushMarker(7.5, "Stoß\0\r\n");
        assertThat(next(received.markers))
                .isEqualTo(new QueueingInletListener.MarkerSample(7.5, List.of("Stoß\0\r\n")));
    }

    @Test
    void findsEveryOutletOfItsSessionOnTheMachine() {
        try (Lsl second = new BuiltInLsl(settings);
                Lsl otherSession = new BuiltInLsl(settings.withSession("other"))) {
            otherSession.outlet(eeg("foreign", SampleFormat.INT16, 1));
            List.of("a", "c").forEach(name -> source.outlet(eeg(name, SampleFormat.INT16, 1)));
            List.of("b", "d").forEach(name -> second.outlet(eeg(name, SampleFormat.INT16, 1)));
            assertThat(find(lsl, 4)).extracting(StreamInfo::name).containsExactly("a", "b", "c", "d");
        }
    }

    @Test
    void findsOutletsBeyondThePortRange() {
        LslSettings narrow = settings.withPorts(new LslSettings.Ports(
                settings.ports().discovery(), settings.ports().base(), 1));
        try (Lsl crowded = new BuiltInLsl(narrow)) {
            List.of("a", "b", "c").forEach(name -> crowded.outlet(eeg(name, SampleFormat.INT8, 1)));
            find(crowded, 3);
        }
    }

    @Test
    void timesComeOutOnTheLocalClockFromTheFirstSample() throws Exception {
        try (Lsl remote = new BuiltInLsl(settings, () -> lsl.nowS() + 1000)) {
            connect(remote, eeg("amp", SampleFormat.FLOAT32, 1)).push(1005, new double[1]);
            double timeS = next(received.samples).timeS();
            assertThat(timeS).isCloseTo(5, within(0.02));
            assertThat(received.offsets).anyMatch(offsetS -> 1005 + offsetS == timeS);
        }
    }

    @Test
    void rejoinsARestartedSourceWithItsNewLayout() throws Exception {
        Outlet outlet = connect(source, eeg("amp", SampleFormat.FLOAT32, 2));
        for (int channels = 3; channels <= 5; channels++) {
            outlet.close();
            outlet = source.outlet(eeg("amp", SampleFormat.INT16, channels));
            assertThat(next(received.connections).uid()).isEqualTo(outlet.info().uid());
            outlet.push(1, new double[channels]);
            assertThat(next(received.samples).values()).hasSize(channels);
        }
    }

    @Test
    void keepsLookingForASourceThatVanishedJustAfterItWasFound() throws Exception {
        Outlet vanishing = source.outlet(eeg("amp", SampleFormat.FLOAT32, 1));
        StreamInfo found = find(lsl, 1).get(0);
        vanishing.close();
        lsl.inlet(found, received);
        received.awaitLoss("not on the network");
        Outlet back = source.outlet(eeg("amp", SampleFormat.FLOAT32, 1));
        assertThat(next(received.connections).uid()).isEqualTo(back.info().uid());
    }

    @Test
    void doesNotSwitchToAnotherStreamOfTheSameDevice() throws Exception {
        connect(source, eeg("amp", SampleFormat.FLOAT32, 1)).close();
        source.outlet(StreamInfo.markers("amp-markers", "serial-1"));
        received.losses.clear();
        received.awaitLoss("not on the network");
        assertThat(received.connections).isEmpty();
    }

    @Test
    void doesNotSwitchToADuplicateStream() throws Exception {
        Outlet mine = source.outlet(eeg("amp", SampleFormat.FLOAT32, 1));
        source.outlet(eeg("amp", SampleFormat.FLOAT32, 1));
        find(lsl, 2);
        lsl.inlet(mine.info(), received);
        assertThat(next(received.connections).uid()).isEqualTo(mine.info().uid());
        mine.close();
        received.awaitLoss("not on the network");
        assertThat(received.connections).isEmpty();
    }

    @Test
    void aListenerMayCloseItsOwnInletAndGetsNoMoreCalls() throws Exception {
        Outlet outlet = source.outlet(eeg("amp", SampleFormat.FLOAT32, 1));
        CompletableFuture<Inlet> inlet = new CompletableFuture<>();
        AtomicInteger count = new AtomicInteger();
        inlet.complete(lsl.inlet(outlet.info(), new InletListener() {
            @Override
            public void sample(double timeS, double[] values) {
                count.incrementAndGet();
                inlet.join().close();
            }
        }));
        assertThat(outlet.awaitConsumer(Duration.ofSeconds(20))).isTrue();
        while (outlet.awaitConsumer(Duration.ZERO)) {
            outlet.push(1, new double[1]);
            Thread.sleep(1);
        }
        assertThat(count).hasValue(1);
    }

    @Test
    void refusesAWrongSampleSizeAndTooManyChannels() {
        Outlet outlet = source.outlet(eeg("amp", SampleFormat.FLOAT32, 2));
        assertThatThrownBy(() -> outlet.push(0, new double[3])).hasMessageContaining("3 numbers");
        assertThatThrownBy(() -> source.outlet(eeg("wide", SampleFormat.INT8, 4097)))
                .hasMessageContaining("4096");
    }

    /** The other program is left every TCP port of the range, and all its UDP ports but one. */
    @Test
    void outletsLeaveThePortRangeToOtherPrograms() throws IOException {
        List.of("a", "b", "c").forEach(name -> source.outlet(eeg(name, SampleFormat.INT16, 1)));
        for (int i = 0; i < 4; i++) {
            new ServerSocket(settings.ports().base() + i, 1, AddressPolicy.LOOPBACK).close();
            new DatagramSocket(settings.ports().base() + i + 1, AddressPolicy.LOOPBACK).close();
        }
        AddressPolicy policy = new AddressPolicy(settings);

        assertThat(find(lsl, 3)).extracting(StreamInfo::name).containsExactly("a", "b", "c");
        assertThat(policy.rangeBindAddress("Windows 11").isAnyLocalAddress()).isTrue();
        assertThat(policy.rangeBindAddress("Linux").isLoopbackAddress()).isTrue();
    }

    /** Each socket stands for a liblsl outlet outside the range. A datagram to 127.0.0.1 would reach only one. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void aSearchReachesEveryOutletOnTheSharedPort() throws IOException {
        try (DatagramSocket first = new DatagramSocket(null);
                DatagramSocket second = new DatagramSocket(null)) {
            for (DatagramSocket outlet : List.of(first, second)) {
                outlet.setReuseAddress(true);
                outlet.setSoTimeout(20_000);
                outlet.bind(new InetSocketAddress(
                        "127.255.255.255", settings.ports().discovery()));
            }
            lsl.resolve(Duration.ofMillis(150));
            for (DatagramSocket outlet : List.of(first, second)) {
                DatagramPacket query = new DatagramPacket(new byte[1000], 1000);
                outlet.receive(query);
                assertThat(new String(query.getData(), StandardCharsets.UTF_8)).startsWith("LSL:shortinfo");
            }
        }
    }
}
