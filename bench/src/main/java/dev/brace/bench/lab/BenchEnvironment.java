package dev.brace.bench.lab;

import dev.brace.io.lsl.LslSettings;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives a benchmark its own folder and LSL session, in which it runs the real launcher. */
public final class BenchEnvironment implements AutoCloseable {
    private static final long LOG_TIMEOUT_NS = TimeUnit.MINUTES.toNanos(2);

    public final Path folder = Files.createTempDirectory("brace-bench-");
    public final LslSettings lslSettings;
    private final List<Process> processes = new ArrayList<>();

    public BenchEnvironment() throws IOException {
        int port = new Random().nextInt(20_000, 32_000);
        String session = folder.getFileName().toString();
        lslSettings = LslSettings.defaults().withSession(session).withPorts(new LslSettings.Ports(port, port + 1, 32));
        Files.writeString(
                folder.resolve("lsl.cfg"),
                "[ports]\nMulticastPort = " + port + "\nBasePort = " + (port + 1)
                        + "\n[multicast]\nResolveScope = machine\n[lab]\nSessionID = " + session + "\n");
    }

    /** Starts a command line whose arguments are separated by spaces. */
    public Process start(String line) throws IOException {
        List<String> words = new ArrayList<>(List.of(line.split(" ", -1)));
        String command = words.get(0);
        words.add(0, Path.of(System.getProperty("brace.root"), "brace").toString());
        ProcessBuilder builder = new ProcessBuilder(words)
                .directory(folder.toFile())
                .redirectOutput(folder.resolve(command + ".out").toFile())
                .redirectError(folder.resolve(command + ".log").toFile());
        builder.environment().put("LSLAPICFG", folder.resolve("lsl.cfg").toString());
        processes.add(builder.start());
        return processes.get(processes.size() - 1);
    }

    /** Runs a command line to its end, and returns what it printed. */
    public List<String> run(String line) throws IOException, InterruptedException {
        String command = line.substring(0, line.indexOf(' '));
        if (start(line).waitFor() != 0) {
            throw new IOException(command + " failed: " + Files.readString(folder.resolve(command + ".log")));
        }
        return Files.readAllLines(folder.resolve(command + ".out"));
    }

    /** Waits until the daemon's log matches the pattern, and returns the first group of the match. */
    public String awaitLogMatch(String regex) throws IOException, InterruptedException {
        long startNs = System.nanoTime();
        while (System.nanoTime() - startNs < LOG_TIMEOUT_NS) {
            Matcher matcher = Pattern.compile(regex).matcher(Files.readString(folder.resolve("run.log")));
            if (matcher.find()) {
                return matcher.group(1);
            }
            Thread.sleep(20);
        }
        throw new IOException("the daemon never logged '" + regex + "'; see " + folder.resolve("run.log"));
    }

    /** Reads the daemon's metrics, and returns each one's sum over its labels. */
    public static Map<String, Double> scrapeMetrics(int port) throws IOException {
        return scrapeMetrics(port, "");
    }

    /** Does the same for only the series whose labels contain this text. */
    public static Map<String, Double> scrapeMetrics(int port, String labels) throws IOException {
        URL page = new URL("http", "127.0.0.1", port, "/metrics");
        try (InputStream in = page.openConnection(Proxy.NO_PROXY).getInputStream()) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.startsWith("brace_") && line.contains(labels))
                    .collect(Collectors.toMap(
                            line -> line.replaceFirst("[{ ].*", ""),
                            line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))),
                            Double::sum));
        }
    }

    public static double residentMb(Process process) throws IOException {
        return statusMb(process, "VmRSS:");
    }

    public static double peakResidentMb(Process process) throws IOException {
        return statusMb(process, "VmHWM:");
    }

    private static double statusMb(Process process, String field) throws IOException {
        return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                .filter(line -> line.startsWith(field))
                .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) * 1024 / 1e6)
                .sum();
    }

    public void deleteFolder() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    @Override
    public void close() {
        processes.forEach(Process::destroyForcibly);
    }
}
