package dev.brace.io.lsl.hosts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.brace.io.lsl.LslSettings;
import dev.brace.io.lsl.LslSettings.Scope;
import dev.brace.io.lsl.QueueingInletListener;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tests two hosts joined by a private virtual link, with no route to anything else. The near host's clock is 1000 s
 * ahead.
 */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Order(1)
class AcrossHostsTest {
    private static final String NEAR = "192.0.2.1";
    private static final String FAR = "192.0.2.2";
    private static final double AHEAD_S = 1000;
    private static final String NO_BROADCAST = "meta pkttype broadcast drop";

    /**
     * Packets are dropped in fixed patterns, with bursts only for UDP. With random loss, TCP would sometimes back off
     * for minutes.
     */
    private static final String UDP_LOSS =
            "iifname lab meta l4proto udp numgen inc mod 20 { 1, 2, 3, 8, 12, 17 } counter drop";

    private static final String TCP_LOSS = "iifname lab meta l4proto tcp numgen inc mod 10 { 1, 4, 7 } counter drop";

    private static final List<VirtualHost> HOSTS = new ArrayList<>();
    private static String skipReason = "";
    private static VirtualHost nearHost;
    private static VirtualHost farHost;
    private static LslProcess near;
    private static LslProcess far;

    @TempDir
    static Path folder;

    @BeforeAll
    static void createHosts() throws Exception {
        try {
            nearHost = VirtualHost.create();
            HOSTS.add(nearHost);
            farHost = nearHost.createNeighbour();
            HOSTS.add(farHost);
            nearHost.linkTo(NEAR, farHost, FAR);
        } catch (IOException e) {
            skipReason = "needs Linux network namespaces, unshare, nsenter, ip and nft: " + e.getMessage();
            return;
        }
        near = nearHost.startLslProcess(folder);
        far = farHost.startLslProcess(folder);
    }

    @BeforeEach
    void openTheFirewalls() throws Exception {
        if (!skipReason.isEmpty()) {
            abort(skipReason);
        }
        filterBoth();
    }

    @AfterEach
    void closePrograms() throws IOException {
        if (skipReason.isEmpty()) {
            near.closeAll();
            far.closeAll();
        }
    }

    @AfterAll
    static void closeHosts() {
        HOSTS.forEach(VirtualHost::close);
    }

    @ParameterizedTest
    @CsvSource({"LINK, 224.0.0.183", "SITE, 239.255.172.215"})
    void multicastAloneFindsAStream(Scope scope, String group) throws Exception {
        farHost.setFirewall("input", "ip daddr " + group + " counter accept", "ip daddr != " + FAR + " drop");
        far.open(scope, 0);
        near.open(scope, AHEAD_S);
        assertEverySampleArrives(far, near, AHEAD_S, 50);
        assertThat(farHost.counters().get(0)).isPositive();
    }

    @Test
    void broadcastAloneFindsAStream() throws Exception {
        filterBoth("meta pkttype multicast drop");
        far.open(Scope.LINK, 0);
        near.open(Scope.LINK, AHEAD_S);
        assertEverySampleArrives(far, near, AHEAD_S, 50);
    }

    @Test
    void knownPeersFindAStreamWithoutBroadcastOrMulticast() throws Exception {
        farHost.setFirewall("input", "iifname lab ip daddr != " + FAR + " counter drop");
        far.open(Scope.MACHINE, 0, NEAR);
        near.open(Scope.MACHINE, AHEAD_S, FAR);
        assertEverySampleArrives(far, near, AHEAD_S, 50);
        assertThat(farHost.counters()).containsExactly(0L);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLinkThatLosesThreePacketsInTenLosesNoSample(boolean byPeers) throws Exception {
        filterBoth(NO_BROADCAST, UDP_LOSS, TCP_LOSS);
        for (VirtualHost host : HOSTS) {
            host.shortenTcpRetransmission();
        }
        if (byPeers) {
            far.open(Scope.MACHINE, 0, NEAR);
            near.open(Scope.MACHINE, AHEAD_S, FAR);
        } else {
            far.open(Scope.LINK, 0);
            near.open(Scope.LINK, AHEAD_S);
        }
        assertEverySampleArrives(far, near, AHEAD_S, 500);
        for (VirtualHost host : HOSTS) {
            assertThat(host.counters()).hasSize(2).allMatch(dropped -> dropped > 0);
        }
    }

    /**
     * This test uses its own hosts, because the kernels of the shared ones may still be closing an earlier test's
     * connections.
     */
    @Test
    void theDefaultScopeNeitherSearchesNorAnswersBeyondTheMachine() throws Exception {
        try (VirtualHost defaultHost = VirtualHost.create();
                VirtualHost siteHost = defaultHost.createNeighbour()) {
            defaultHost.linkTo(NEAR, siteHost, FAR);
            defaultHost.setFirewall("output", "oifname lab meta l4proto { udp, tcp, igmp } counter");
            LslProcess defaultScope = defaultHost.startLslProcess(folder);
            LslProcess siteScope = siteHost.startLslProcess(folder);
            defaultScope.open(LslSettings.defaults().scope(), 0);
            defaultScope.publish("near");
            siteScope.open(Scope.SITE, 0, NEAR);
            siteScope.publish("far");
            assertThat(defaultScope.find(1)).containsExactly("near");
            assertThat(siteScope.find(1)).containsExactly("far");
            assertThat(defaultScope.search()).doesNotContain("far");
            assertThat(siteScope.search()).doesNotContain("near");
            assertThat(defaultHost.counters()).containsExactly(0L);
        }
    }

    @Test
    void aHostThatNamesOtherPeersDoesNotAnswer() throws Exception {
        far.open(Scope.MACHINE, 0, "192.0.2.3");
        far.publish("private");
        far.open(Scope.MACHINE, 0, NEAR);
        far.publish("shared");
        near.open(Scope.LINK, 0, FAR);
        assertThat(near.find(1)).containsExactly("shared");
        assertThat(near.search()).doesNotContain("private");
    }

    @Test
    void adaptersThatRefuseToSendDoNotStopTheSearch() throws Exception {
        nearHost.run(
                "ip link add vpn0 type veth peer name vpn1; ip link set vpn0 multicast off up; ip link set vpn1 up;"
                        + " ip address add 198.51.100.1/32 dev vpn0; ip address add 203.0.113.1/24 broadcast + dev vpn1");
        try {
            nearHost.setFirewall("output", "oifname { vpn0, vpn1 } meta l4proto udp counter drop");
            farHost.setFirewall("input", NO_BROADCAST);
            far.open(Scope.LINK, 0);
            near.open(Scope.LINK, AHEAD_S);
            assertEverySampleArrives(far, near, AHEAD_S, 50);
            assertThat(nearHost.counters().get(0)).isPositive();
        } finally {
            nearHost.run("ip link delete vpn0");
        }
    }

    @Test
    void everyProgramOfAPeerIsFoundThoughOnlyOneReceivesOnTheSharedPort() throws Exception {
        for (String name : List.of("a", "b", "c")) {
            far.open(Scope.MACHINE, 0, NEAR);
            far.publish(name);
        }
        near.open(Scope.MACHINE, 0, FAR);
        assertThat(near.find(3)).containsExactly("a", "b", "c");
    }

    @Test
    @EnabledIfEnvironmentVariable(
            named = "BRACE_LIBLSL",
            matches = ".+",
            disabledReason = "BRACE_LIBLSL names no liblsl")
    void liblslOnTheFarHostFindsAndIsFound() throws Exception {
        filterBoth(NO_BROADCAST);
        // An old liblsl multicasts only where a route tells it to.
        farHost.run("ip route add 224.0.0.0/4 dev lab");
        LslProcess liblsl = farHost.startLslProcess(folder);
        try {
            liblsl.openLiblsl(Scope.LINK);
            near.open(Scope.LINK, AHEAD_S);
            assertEverySampleArrives(near, liblsl, -AHEAD_S, 50);
            near.closeAll();
            near.open(Scope.MACHINE, AHEAD_S, FAR);
            assertEverySampleArrives(liblsl, near, AHEAD_S, 50);
            near.open(Scope.LINK, AHEAD_S);
            assertThat(near.find(1)).containsExactly("amp");
        } finally {
            liblsl.process().destroyForcibly().waitFor();
            farHost.run("ip route delete 224.0.0.0/4");
        }
    }

    private static void filterBoth(String... rules) throws IOException, InterruptedException {
        for (VirtualHost host : HOSTS) {
            host.setFirewall("input", rules);
        }
    }

    /** A probe that is answered within 0.1 s has an error of at most half of that, however busy the machine is. */
    private static void assertEverySampleArrives(LslProcess from, LslProcess to, double offsetS, int count)
            throws IOException {
        from.publish("amp");
        to.subscribe();
        from.push(count);
        List<QueueingInletListener.Sample> samples = to.pull(count);
        for (int i = 0; i < count; i++) {
            assertThat(samples.get(i).values()).containsExactly(i);
            assertThat(samples.get(i).timeS()).isCloseTo(LslProcess.stampS(i) + offsetS, within(0.1));
        }
    }
}
