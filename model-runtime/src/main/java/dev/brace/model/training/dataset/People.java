package dev.brace.model.training.dataset;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Tells whose recording each file is. The files of one folder are one person's. */
public final class People {
    private People() {}

    /** Returns each file's person: its folder's name, or the folder's whole path where two folders share a name. */
    public static List<String> of(List<String> files) {
        List<Path> folders = files.stream()
                .map(file -> Path.of(file).toAbsolutePath().normalize().resolveSibling(""))
                .toList();
        Map<String, Long> countByName =
                folders.stream().distinct().collect(Collectors.groupingBy(People::name, Collectors.counting()));
        return folders.stream()
                .map(folder -> countByName.getOrDefault(name(folder), 0L) > 1 ? folder.toString() : name(folder))
                .toList();
    }

    private static String name(Path folder) {
        return Objects.toString(folder.getFileName(), folder.toString());
    }
}
