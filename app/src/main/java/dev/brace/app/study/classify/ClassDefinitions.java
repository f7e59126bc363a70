package dev.brace.app.study.classify;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Labels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;

/** Defines the classes to tell apart. Each consists of one or more conditions, and other conditions are left out. */
record ClassDefinitions(List<String> names, Map<String, Integer> labelByCondition) {
    private static final int MAX_CLASSES = 4;

    /**
     * Parses definitions such as {@code stable=normal,feedback} or {@code stroop}. With no definitions, each condition
     * is a class.
     */
    static ClassDefinitions of(List<String> given, List<String> conditions) {
        ClassDefinitions classes = new ClassDefinitions(new ArrayList<>(), new HashMap<>());
        if (given.isEmpty()) {
            conditions.forEach(condition -> classes.add(condition, List.of(condition), conditions));
        }
        for (String text : given) {
            int equals = text.indexOf('=');
            List<String> members = equals < 0
                    ? List.of(text)
                    : List.of(text.substring(equals + 1).split(",", -1));
            classes.add(equals < 0 ? text.strip() : text.substring(0, equals).strip(), members, conditions);
        }
        int count = classes.names.size();
        if (count < 2 || count > MAX_CLASSES) {
            throw new BadInputException("a study needs 2, 3 or 4 classes, and has " + count + ": "
                    + quotedList(classes.names) + ". "
                    + (count < 2
                            ? "Add another condition to the table, or another --class."
                            : "Choose or merge some, as in --class stable=normal,feedback --class stroop."));
        }
        return classes;
    }

    OptionalInt labelOf(String condition) {
        Integer label = labelByCondition.get(Labels.normalise(condition));
        return label == null ? OptionalInt.empty() : OptionalInt.of(label);
    }

    /** Returns the classes with the given names, ignoring letter case. At least one class must remain unnamed. */
    List<String> unstableClasses(List<String> given) {
        Set<String> wanted = given.stream().map(Labels::normalise).collect(Collectors.toSet());
        List<String> found = names.stream()
                .filter(name -> wanted.contains(Labels.normalise(name)))
                .toList();
        if (found.size() < wanted.size() || found.size() == names.size()) {
            throw new BadInputException(
                    "--save needs --unstable to name some, but not all, of the classes " + quotedList(names) + ".");
        }
        return found;
    }

    private void add(String name, List<String> members, List<String> conditions) {
        if (name.isEmpty() || names.stream().map(Labels::normalise).anyMatch(Labels.normalise(name)::equals)) {
            throw new BadInputException("each --class needs a name of its own, which '" + name + "' is not.");
        }
        for (String member : members) {
            if (conditions.stream().map(Labels::normalise).noneMatch(Labels.normalise(member)::equals)) {
                throw new BadInputException("the class '" + name + "' names the condition '" + member
                        + "', which no recording has. Choose from " + quotedList(conditions) + ".");
            }
            if (labelByCondition.put(Labels.normalise(member), names.size()) != null) {
                throw new BadInputException("the condition '" + member + "' is named twice. Put it in one --class.");
            }
        }
        names.add(name);
    }

    static String quotedList(List<String> names) {
        return names.stream().limit(12).collect(Collectors.joining("', '", "'", names.size() > 12 ? "', ..." : "'"));
    }
}
