package dev.brace.app.cli.options;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.brace.app.report.Table;
import dev.brace.io.format.file.FileText;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Prints a command's output. Results go to stdout, as text or JSON, and everything else goes to stderr. */
public final class CommandOutput {
    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    public CommandSpec spec;

    @Option(names = "--json", description = "Print JSON, one object a line.")
    public boolean json;

    /** Prints one line. Control characters are replaced, so that text from a user's files cannot move the cursor. */
    @SuppressWarnings("AnnotateFormatMethod")
    public void printLine(String format, @Nullable Object... values) {
        spec.commandLine()
                .getOut()
                .println(FileText.printable(String.format(Locale.ROOT, format, values))
                        .stripTrailing());
    }

    /** Prints a table, followed by a blank line. */
    public void printTable(Table table) {
        table.toTextLines().forEach(text -> printLine("%s", text));
        printLine("");
    }

    public void printJson(JsonNode object) {
        try {
            spec.commandLine().getOut().println(LazyJsonMapper.MAPPER.writeValueAsString(object));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void warn(String message) {
        err().println(FileText.printable("brace: warning: " + message));
    }

    public PrintWriter err() {
        return spec.commandLine().getErr();
    }

    /** Holds the JSON mapper, so that it is loaded only when JSON is requested. */
    private static final class LazyJsonMapper {
        static final JsonMapper MAPPER =
                JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
    }
}
