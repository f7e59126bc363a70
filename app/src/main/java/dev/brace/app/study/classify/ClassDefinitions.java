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

/** The classes to tell apart, each made of one condition or several. Other conditions are left out. */
record ClassDefinitions(List<String> names, Map<String, Integer> byCondition) {
    private static final int MOST = 4;

    /** From words such as {@code stable=normal,feedback} or {@code stroop}; with none, a class for each condition. */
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
        if (count < 2 || count > MOST) {
            throw new BadInputException("a study needs 2, 3 or 4 classes, and has " + count + ": "
                    + listed(classes.names) + ". "
                    + (count < 2
                            ? "Add another condition to the table, or another --class."
                            : "Choose or merge some, as in --class stable=normal,feedback --class stroop."));
        }
        return classes;
    }

    OptionalInt label(String condition) {
        Integer label = byCondition.get(Labels.plain(condition));
        return label == null ? OptionalInt.empty() : OptionalInt.of(label);
    }

    /** The classes that these words name, in any case. They must leave one over. */
    List<String> unstable(List<String> given) {
        Set<String> wanted = given.stream().map(Labels::plain).collect(Collectors.toSet());
        List<String> found = names.stream()
                .filter(name -> wanted.contains(Labels.plain(name)))
                .toList();
        if (found.size() < wanted.size() || found.size() == names.size()) {
            throw new BadInputException(
                    "--save needs --unstable to name some, but not all, of the classes " + listed(names) + ".");
        }
        return found;
    }

    private void add(String name, List<String> members, List<String> conditions) {
        if (name.isEmpty() || names.stream().map(Labels::plain).anyMatch(Labels.plain(name)::equals)) {
            throw new BadInputException("each --class needs a name of its own, which '" + name + "' is not.");
        }
        for (String member : members) {
            if (conditions.stream().map(Labels::plain).noneMatch(Labels.plain(member)::equals)) {
                throw new BadInputException("the class '" + name + "' names the condition '" + member
                        + "', which no recording has. Choose from " + listed(conditions) + ".");
            }
            if (byCondition.put(Labels.plain(member), names.size()) != null) {
                throw new BadInputException("the condition '" + member + "' is named twice. Put it in one --class.");
            }
        }
        names.add(name);
    }

    static String listed(List<String> names) {
        return names.stream().limit(12).collect(Collectors.joining("', '", "'", names.size() > 12 ? "', ..." : "'"));
    }
}
