package dev.brace.app.cli.live;

import dev.brace.app.cli.options.CommandOutput;
import dev.brace.app.client.CommandSender;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.JsonFrames;
import dev.brace.app.protocol.Request;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The base of the commands that control a running daemon. Each prints the daemon's state after the command. */
public abstract class ControlCommand implements Callable<Integer> {
    @Mixin
    DaemonAddressOptions daemonOptions = new DaemonAddressOptions();

    @Mixin
    CommandOutput output = new CommandOutput();

    private final Request.Type type;

    private ControlCommand(Request.Type type) {
        this.type = type;
    }

    @Override
    public Integer call() {
        Frame reply = send();
        if (output.json) {
            output.printLine("%s", JsonFrames.encode(reply));
        } else if (type == Request.Type.TEST) {
            output.printLine(
                    "sent test alert %d; %s", reply.alertId(), reply.status().describe());
        } else {
            output.printLine("%s", reply.status().describe());
        }
        if (type == Request.Type.ARM && !reply.status().state().sendsAlerts()) {
            output.warn("the daemon has no usable signal yet, and will arm as soon as it has one");
        }
        return 0;
    }

    private Frame send() {
        try {
            return CommandSender.command(daemonOptions.address(), daemonOptions.keyOption.key(), type);
        } catch (IOException e) {
            throw daemonOptions.noAnswerError("--port", e);
        }
    }

    @Command(
            name = "arm",
            description = "Lets a disarmed daemon send alerts whenever it has a usable signal.",
            footer = {"", "Example:", "  brace arm"})
    public static final class Arm extends ControlCommand {
        Arm() {
            super(Request.Type.ARM);
        }
    }

    @Command(
            name = "disarm",
            description = "Stops a running daemon from sending real alerts until 'brace arm'.",
            footer = {"", "Example:", "  brace disarm --host 192.168.7.1 --key-file brace.key"})
    public static final class Disarm extends ControlCommand {
        Disarm() {
            super(Request.Type.DISARM);
        }
    }

    @Command(
            name = "test-alert",
            description = "Has a running daemon send every subscriber an alert of the kind 'test', in any state.",
            footer = {"", "Example:", "  brace test-alert"})
    public static final class TestAlert extends ControlCommand {
        TestAlert() {
            super(Request.Type.TEST);
        }
    }
}
