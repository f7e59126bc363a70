package dev.brace.app.server;

import dev.brace.app.protocol.Report;
import dev.brace.app.protocol.SharedKey;
import dev.brace.dsp.signal.BadInputException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Where alerts go.
 *
 * @param bind where to listen besides loopback
 * @param key signs frames, and lets its holder command from another machine
 * @param udp the controllers that get each frame as a datagram
 * @param disarmed whether to start disarmed
 * @param markers whether to publish alerts as an LSL marker stream
 * @param disarmFile where a disarm is kept across a restart, if anywhere
 * @param requiredControllers the names of the controllers whose absence is an alarm
 */
public record AlertSettings(
        Ports ports,
        InetAddress bind,
        Optional<SharedKey> key,
        List<InetSocketAddress> udp,
        boolean disarmed,
        boolean markers,
        Optional<DisarmFile> disarmFile,
        List<String> requiredControllers) {
    public static final int MAX_UDP = 32;

    public AlertSettings {
        udp = List.copyOf(udp);
        disarmed = disarmed || disarmFile.map(DisarmFile::existed).orElse(false);
        requiredControllers = requiredControllers.stream().distinct().toList();
        for (String name : requiredControllers) {
            if (!Report.isName(name)) {
                throw new BadInputException("--require-controller '" + name
                        + "' cannot be a controller's name, which is " + Report.NAME_RULE + ".");
            }
        }
        if (udp.size() > MAX_UDP) {
            throw new BadInputException("--udp is given " + udp.size() + " times. The limit is " + MAX_UDP + ".");
        }
        for (InetSocketAddress target : udp) {
            if (bind.isLoopbackAddress() && !target.getAddress().isLoopbackAddress()) {
                throw new BadInputException("--udp " + target.getHostString()
                        + " is not on loopback. Add --bind with this machine's address on that network.");
            }
        }
    }

    /** Makes settings that keep no disarm and require no controller. */
    public AlertSettings(
            Ports ports,
            InetAddress bind,
            Optional<SharedKey> key,
            List<InetSocketAddress> udp,
            boolean disarmed,
            boolean markers) {
        this(ports, bind, key, udp, disarmed, markers, Optional.empty(), List.of());
    }

    /** Returns the log lines that tell the operator about these settings. */
    List<String> notices() {
        List<String> lines = new ArrayList<>();
        if (!bind.isLoopbackAddress()) {
            String open = "the ports are open on " + bind.getHostAddress();
            lines.add(
                    key.isPresent()
                            ? open + ", and frames are signed"
                            : "WARNING: " + open
                                    + " without a key, so anyone on that network can forge or replay alerts."
                                    + " Add --key-file.");
        }
        udp.forEach(target -> lines.add("sending by UDP to " + target.getHostString() + ":" + target.getPort()));
        if (disarmed) {
            lines.add("disarmed until 'brace arm'");
        }
        requiredControllers.forEach(
                name -> lines.add("ALARM: the required controller " + name + " has not answered yet"));
        return lines;
    }

    /** Returns settings for TCP on loopback and nothing else. */
    public static AlertSettings local(Ports ports) {
        return new AlertSettings(ports, InetAddress.getLoopbackAddress(), Optional.empty(), List.of(), false, false);
    }
}
