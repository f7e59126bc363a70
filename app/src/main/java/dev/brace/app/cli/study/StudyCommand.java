package dev.brace.app.cli.study;

import picocli.CommandLine.Command;

@Command(
        name = "study",
        description = "Offline analyses. Each writes JSON, CSV and an HTML report into a new folder.",
        footer = {"", "Example:", "  brace study erp calibration.xdf --event slip"},
        subcommands = {
            ErpCommand.class,
            CleanCommand.class,
            ConnectivityCommand.class,
            SwayCommand.class,
            GaitCommand.class,
            ClassifyCommand.class
        })
public final class StudyCommand {}
