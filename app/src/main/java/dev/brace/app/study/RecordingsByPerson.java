package dev.brace.app.study;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Recording;
import dev.brace.model.training.dataset.People;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Holds open recordings, and the person of each.
 *
 * @param notes says how the files were assigned to people, where that was a guess
 */
public record RecordingsByPerson(List<Recording> recordings, List<String> people, List<String> notes) {

    /** A lone S needs three digits, as in S001, because s1 is as likely to be a session. */
    private static final Pattern PERSON_PREFIX =
            Pattern.compile("(?i)(p|person|participant|sub|subj|subject)[-_ ]?\\d+|s\\d{3,}");

    /**
     * Assigns the recordings to the given people. If none are given, each folder is a person, unless all files share a
     * folder and each name begins with a person's number.
     */
    public static RecordingsByPerson of(List<Recording> recordings, List<String> given) {
        if (!given.isEmpty()) {
            if (given.size() != recordings.size() || given.stream().anyMatch(String::isBlank)) {
                throw new BadInputException("--people needs one name for each file, in the files' order, and there are "
                        + recordings.size() + " files. Repeat a name for a person with several.");
            }
            return new RecordingsByPerson(
                    recordings, given.stream().map(String::strip).toList(), List.of());
        }
        List<String> folders =
                People.of(recordings.stream().map(Recording::name).toList());
        if (folders.size() == 1 || folders.stream().distinct().count() > 1) {
            return new RecordingsByPerson(recordings, folders, List.of());
        }
        List<String> prefixes = recordings.stream()
                .map(recording -> PERSON_PREFIX.matcher(
                        String.valueOf(Path.of(recording.name()).getFileName())))
                .filter(Matcher::lookingAt)
                .map(prefix -> prefix.group().toLowerCase(Locale.ROOT))
                .toList();
        boolean byName = prefixes.size() == recordings.size();
        String guess = byName
                ? "The files' names give their people: " + String.join(", ", new LinkedHashSet<>(prefixes))
                : "The files are in one folder, so they are taken to be one person's";
        return new RecordingsByPerson(
                recordings, byName ? prefixes : folders, List.of(guess + ". If that is wrong, give --people."));
    }

    /** Gives the work each recording and its person, in order. An error gets the name of its file. */
    public void forEach(BiConsumer<Recording, String> work) {
        for (int i = 0; i < recordings.size(); i++) {
            try {
                work.accept(recordings.get(i), people.get(i));
            } catch (BadInputException e) {
                throw e.withFileName(recordings.get(i).name());
            }
        }
    }
}
