package dev.brace.app.cli.study;

import dev.brace.app.cli.options.OpenRecordings;
import dev.brace.app.cli.options.RecordingOptions;
import dev.brace.app.report.StudyResults;
import dev.brace.app.study.RecordingsByPerson;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Takes the recordings of a study of several people, and says whose each one is. */
final class PeopleFiles {

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Recordings, of one person or of several.")
    List<Path> files = new ArrayList<>();

    @Option(
            names = "--people",
            split = ",",
            paramLabel = "NAME",
            description =
                    "Each file's person, in order. Default: its folder, or within one folder a name's start such as p1 or sub-01.")
    List<String> people = new ArrayList<>();

    /** Runs a study while the recordings are open. */
    StudyResults study(RecordingOptions options, Function<RecordingsByPerson, StudyResults> study) {
        try (OpenRecordings opened = OpenRecordings.open(files, options)) {
            return study.apply(RecordingsByPerson.of(opened.recordings(), people));
        }
    }
}
