package dev.brace.app.cli.study;

import dev.brace.app.cli.options.SignalOptions;
import dev.brace.app.cli.options.UsageErrors;
import dev.brace.app.study.connectivity.ConnectivitySettings;
import dev.brace.app.study.connectivity.ConnectivityStudy;
import dev.brace.io.format.csv.CohortTable;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "connectivity",
        description =
                "Compares groups by how the components of one EEG channel rise and fall together. It is for research, and diagnoses nothing.",
        footer = {"", "Example:", "  brace study connectivity cohort.csv --channel Oz"})
final class ConnectivityCommand implements Runnable {
    @Parameters(paramLabel = "TABLE", description = "A CSV file with the columns file, person and condition.")
    @SuppressWarnings("NullAway.Init")
    Path table;

    @Option(names = "--channel", paramLabel = "LABEL", description = "The channel to split. Default: ${DEFAULT-VALUE}.")
    String channel = "Cz";

    @Option(
            names = "--depth",
            paramLabel = "N",
            description = "Levels of wavelet packets, 3 to 8; 6 allows bands of 1 Hz. Default: ${DEFAULT-VALUE}.")
    int depth = 6;

    @Option(
            names = "--components",
            paramLabel = "N",
            description = "The most principal components to classify by. Default: ${DEFAULT-VALUE}.")
    int components = 10;

    @Option(
            names = "--shuffles",
            paramLabel = "N",
            description = "Shuffles of the conditions, for the p-value. Default: ${DEFAULT-VALUE}.")
    int shuffles = 499;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Picks the folds and the shuffles. Default: ${DEFAULT-VALUE}.")
    long seed = 1;

    @Mixin
    SignalOptions recordingOptions = new SignalOptions();

    @Mixin
    StudyOutput studyOutput = new StudyOutput();

    @Override
    public void run() {
        ConnectivitySettings settings = UsageErrors.checked(
                studyOutput.output.spec, () -> new ConnectivitySettings(channel, depth, components, shuffles, seed));
        studyOutput.run(
                "Comparing",
                progress -> ConnectivityStudy.run(CohortTable.read(table), recordingOptions::open, settings, progress));
    }
}
