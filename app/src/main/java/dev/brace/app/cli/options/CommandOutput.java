package dev.brace.app.cli.options;

import dev.brace.app.report.Table;
import dev.brace.io.format.file.FileText;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command prints: results to stdout, as text or JSON, and the rest to stderr. */
public final class CommandOutput {
    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    public CommandSpec spec;

    @Option(names = "--json", description = "Print JSON, one object a line.")
    public boolean json;

    /** One line, in which users' text cannot move the cursor. */
    @SuppressWarnings("AnnotateFormatMethod")
    public void line(String format, @Nullable Object... values) {
        spec.commandLine()
                .getOut()
                .println(FileText.printable(String.format(Locale.ROOT, format, values))
                        .stripTrailing());
    }

    /** A table and a blank line. */
    public void table(Table table) {
        table.lines().forEach(text -> line("%s", text));
        line("");
    }

    public void json(JsonNode object) {
        try {
            spec.commandLine().getOut().println(Json.MAPPER.writeValueAsString(object));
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

    /** Loaded only when JSON is asked for. */
    private static final class Json {
        static final JsonMapper MAPPER =
                JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
    }
}
