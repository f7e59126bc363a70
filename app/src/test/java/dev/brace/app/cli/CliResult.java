package dev.brace.app.cli;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** What a command printed, and its exit code. */
public record CliResult(int exit, String out, String err) {
    /** Runs a command object in this JVM, with the error handling that users get. */
    public static CliResult of(Object command, Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(args).map(Object::toString).toArray(String[]::new);
        int exit = Brace.execute(command, new PrintWriter(out), new PrintWriter(err), words);
        // XGBoost needs it, and a JDK does not bring it.
        assumeFalse(err.toString().contains("It needs OpenMP"), err::toString);
        return new CliResult(exit, out.toString(), err.toString());
    }
}
