package dev.brace.app.console;

import dev.brace.app.recording.RecordingFolder;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.format.file.FileNames;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.xdf.XdfWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One participant's folder, in which files are named and numbered, as in {@code P01/P01-trial-02.xdf}. No recording or
 * model in it is ever deleted or replaced.
 */
final class ParticipantFolder {
    private static final String STATE_FILE = "visit.json";
    private static final int MAX_CODE_LENGTH = 40;

    /** A cap does not stay on through a pause this long. */
    private static final Duration LONGEST_PAUSE = Duration.ofHours(6);

    /** The kinds of numbered file. */
    enum Kind {
        CALIBRATION(".xdf"),
        MODEL(".brace"),
        TRIAL(".xdf"),
        /** A recording between trials, in which the daemon was never armed. */
        BREAK(".xdf");

        private final String extension;

        Kind(String extension) {
            this.extension = extension;
        }
    }

    final Path path;
    final VisitState state;
    private final Map<Path, RecordingSummary> summaries = new HashMap<>();

    private ParticipantFolder(Path path, VisitState state) {
        this.path = path;
        this.state = state;
    }

    /**
     * Opens the folder of a code, whatever its case, or makes one.
     *
     * @throws BadInputException if the code is unusable, or the folder cannot be written
     */
    static ParticipantFolder open(Path root, String code) {
        if (code.isEmpty() || code.length() > MAX_CODE_LENGTH || !code.equals(FileText.printable(code))) {
            throw new BadInputException(
                    "give the participant a code of 1 to " + MAX_CODE_LENGTH + " characters, such as P01.");
        }
        ParticipantFolder folder = listIn(root).stream()
                .filter(known -> known.code().equalsIgnoreCase(code))
                .findFirst()
                .orElseGet(() -> create(root, code));
        if (folder.state.format > VisitState.FORMAT) {
            throw new BadInputException(folder.path.resolve(STATE_FILE)
                    + " was written by a newer Brace. Use that version, or give another code.");
        }
        if (System.currentTimeMillis() - folder.lastUsedMs() > LONGEST_PAUSE.toMillis()) {
            folder.state.refitCap();
        }
        folder.save();
        return folder;
    }

    /**
     * Lists the participants' folders, the most recently used first. One whose {@code visit.json} is damaged is left
     * out.
     */
    static List<ParticipantFolder> listIn(Path root) {
        return ConsoleWorkspace.listEntries(root).stream()
                .flatMap(entry -> read(entry).stream())
                .map(folder -> Map.entry(folder, folder.lastUsedMs()))
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .map(Map.Entry::getKey)
                .toList();
    }

    static boolean isOne(Path folder) {
        return Files.isRegularFile(folder.resolve(STATE_FILE));
    }

    String code() {
        return state.participant;
    }

    long lastUsedMs() {
        return ConsoleWorkspace.listEntries(path).stream()
                .mapToLong(file -> file.toFile().lastModified())
                .max()
                .orElse(0);
    }

    /** Lists the files of one kind, in the order of their numbers. */
    List<Path> list(Kind kind) {
        return ConsoleWorkspace.listEntries(path).stream()
                .filter(file -> number(file, kind) > 0)
                .sorted(Comparator.comparingInt(file -> number(file, kind)))
                .toList();
    }

    /** Returns the path that follows the highest number of its kind. */
    Path next(Kind kind) {
        int last =
                list(kind).stream().mapToInt(file -> number(file, kind)).max().orElse(0);
        return path.resolve(String.format(
                Locale.ROOT, "%s%02d%s", ConsoleWorkspace.nameOf(path) + infix(kind), last + 1, kind.extension));
    }

    /** Returns a file's number, or 0 if it is of another kind. */
    static int number(Path file, Kind kind) {
        Matcher name = Pattern.compile(".*" + infix(kind) + "(\\d{2,6})" + Pattern.quote(kind.extension))
                .matcher(ConsoleWorkspace.nameOf(file));
        return name.matches() ? Integer.parseInt(name.group(1)) : 0;
    }

    RecordingFolder recordings(Kind kind, String version) {
        return () -> XdfWriter.create(next(kind), version);
    }

    /** Reads a recording that has been closed, the first time that it is asked for. */
    RecordingSummary summaryOf(Path recording) {
        return summaries.computeIfAbsent(recording, RecordingSummary::read);
    }

    /**
     * Gives a trial's number back, because the daemon was never armed in it. If that fails, the file keeps its name.
     */
    Optional<Path> renameAsBreak(Path trial) {
        try {
            return Optional.of(Files.move(trial, next(Kind.BREAK)));
        } catch (IOException inUse) {
            return Optional.empty();
        }
    }

    /** Replaces the whole state file at once, so that a crash leaves the old state or the new. */
    void save() {
        try {
            Path part = Files.createDirectories(path).resolve(STATE_FILE + ".part");
            ConsoleJson.write(part, state);
            Files.move(part, path.resolve(STATE_FILE), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot write in " + path + " (" + e
                            + "). Check the free space, or start Brace with --record and another folder.",
                    e);
        }
    }

    /** A folder of that name is used even if it exists, unless it is another participant's. */
    private static ParticipantFolder create(Path root, String code) {
        // The name must be safe in a shell and on any file system, and Windows reserves a few.
        String name =
                code.replaceAll("[^A-Za-z0-9-]|^-", "_").replaceFirst("(?i)^(con|prn|aux|nul|com\\d|lpt\\d)$", "$1_");
        Path plain = root.resolve(name);
        VisitState state = new VisitState();
        state.participant = code;
        ParticipantFolder folder = new ParticipantFolder(
                Files.isDirectory(plain) && read(plain).isEmpty() ? plain : FileNames.unusedPath(root, name, ""),
                state);
        state.refitCap();
        return folder;
    }

    private static Optional<ParticipantFolder> read(Path folder) {
        try {
            return Optional.ofNullable(
                            isOne(folder) ? ConsoleJson.read(folder.resolve(STATE_FILE), VisitState.class) : null)
                    .filter(state -> !state.participant.isEmpty())
                    .map(state -> new ParticipantFolder(folder, state));
        } catch (IOException damaged) {
            return Optional.empty();
        }
    }

    private static String infix(Kind kind) {
        return "-" + kind.name().toLowerCase(Locale.ROOT) + "-";
    }
}
