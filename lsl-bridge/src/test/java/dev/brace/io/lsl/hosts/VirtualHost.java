package dev.brace.io.lsl.hosts;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Simulates a computer as a network namespace that starts with only loopback. It lasts as long as the processes in it,
 * and each of them ends when its input does, so nothing outlives the test's JVM.
 */
final class VirtualHost implements AutoCloseable {
    private static final String SHELL_PREFIX = "PATH=$PATH:/usr/sbin:/sbin; set -e; ";

    private final Process holder;
    private final List<Process> programs = new ArrayList<>();

    private VirtualHost(List<String> unshare) throws IOException {
        holder = shell(unshare, "ip link set lo up; nft list ruleset; echo ready; exec cat");
        // Until this line has been read, entering the holder's namespace could mean entering the real one.
        String firstLine = holder.inputReader(StandardCharsets.UTF_8).readLine();
        if (!"ready".equals(firstLine)) {
            holder.destroyForcibly();
            throw new IOException(firstLine);
        }
    }

    static VirtualHost create() throws IOException {
        return new VirtualHost(List.of("unshare", "--map-root-user", "--net"));
    }

    /** Creates another host in the same user namespace, which is what allows a link between the two. */
    VirtualHost createNeighbour() throws IOException {
        return new VirtualHost(inNamespace("unshare", "--net"));
    }

    /** Joins the two hosts by an interface called {@code lab} on each. */
    void linkTo(String address, VirtualHost other, String otherAddress) throws IOException, InterruptedException {
        run("ip link add lab type veth peer name lab netns " + other.holder.pid());
        String up = "ip address add %s/24 broadcast + dev lab; ip link set lab up";
        run(up.formatted(address));
        other.run(up.formatted(otherAddress));
    }

    /** Makes TCP retransmit sooner. By default it can pause for tens of seconds on a lossy link. */
    void shortenTcpRetransmission() throws IOException, InterruptedException {
        // With timestamps, a lost acknowledgement counts as a slow round trip. Only newer kernels have the ceiling.
        run(
                "ip route change $(ip route show dev lab proto kernel | cut -d' ' -f1) dev lab proto kernel rto_min 20ms;"
                        + " cd /proc/sys/net/ipv4; echo 0 >tcp_timestamps; [ ! -e tcp_rto_max_ms ] || echo 1000 >tcp_rto_max_ms");
    }

    /** Replaces the firewall by these nftables rules at one hook, {@code input} or {@code output}. */
    void setFirewall(String hook, String... rules) throws IOException, InterruptedException {
        run("nft 'flush ruleset; table ip test { chain rules { type filter hook " + hook + " priority 0;\n"
                + String.join("\n", rules) + "\n}; }'");
    }

    /** Returns how many packets each rule with a counter has matched. */
    List<Long> counters() throws IOException, InterruptedException {
        return Pattern.compile("counter packets (\\d+)")
                .matcher(run("nft list ruleset"))
                .results()
                .map(match -> Long.parseLong(match.group(1)))
                .toList();
    }

    String run(String script) throws IOException, InterruptedException {
        Process process = shell(inNamespace(), script);
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(script + ": " + output.strip());
        }
        return output;
    }

    /** Starts an {@link LslProcess} on this host. */
    LslProcess startLslProcess(Path folder) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(inNamespace(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                LslProcess.Program.class.getName()));
        builder.environment().computeIfPresent("BRACE_LIBLSL", (name, file) -> new File(file).getAbsolutePath());
        Process program = builder.directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        programs.add(program);
        return new LslProcess(program);
    }

    @Override
    public void close() {
        programs.forEach(program -> program.destroyForcibly().onExit().join());
        holder.destroyForcibly().onExit().join();
    }

    private List<String> inNamespace(String... command) {
        if (!holder.isAlive()) {
            throw new IllegalStateException("the host is gone");
        }
        Stream<String> enter =
                Stream.of("nsenter", "--target=" + holder.pid(), "--user", "--net", "--preserve-credentials");
        return Stream.concat(enter, Stream.of(command)).toList();
    }

    private static Process shell(List<String> prefix, String script) throws IOException {
        return new ProcessBuilder(Stream.concat(prefix.stream(), Stream.of("sh", "-c", SHELL_PREFIX + script))
                        .toList())
                .redirectErrorStream(true)
                .start();
    }
}
