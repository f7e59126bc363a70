package dev.brace.app.cli;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** Holds what a command printed, and its exit code. */
public record CliResult(int exitCode, String out, String err) {
    /** Runs a command object in this JVM, with the error handling that users get. */
    public static CliResult run(Object command, Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] arguments = Arrays.stream(args).map(Object::toString).toArray(String[]::new);
        int exitCode = Brace.execute(command, new PrintWriter(out), new PrintWriter(err), arguments);
        // The test is skipped without OpenMP, which XGBoost needs and a JDK does not include.
        assumeFalse(err.toString().contains("It needs OpenMP"), err::toString);
        return new CliResult(exitCode, out.toString(), err.toString());
    }
}
