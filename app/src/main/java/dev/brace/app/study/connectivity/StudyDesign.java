package dev.brace.app.study.connectivity;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.format.csv.CohortTable;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Who was recorded in which condition.
 *
 * @param classes each entry's place in {@code conditions}
 * @param people each person's entries, by their places
 */
record StudyDesign(List<CohortTable.Entry> entries, List<String> conditions, int[] classes, List<List<Integer>> people) {
    private static final int MAX_RECORDINGS = 500;
    private static final int MAX_CONDITIONS = 8;

    /** Sorted by name, so that the table's order changes no result. */
    static StudyDesign of(CohortTable cohort) {
        List<CohortTable.Entry> entries = cohort.entries().stream()
                .sorted(Comparator.comparing(CohortTable.Entry::person, String.CASE_INSENSITIVE_ORDER)
                        .thenComparing(CohortTable.Entry::file))
                .toList();
        List<String> conditions = entries.stream()
                .map(CohortTable.Entry::condition)
                .distinct()
                .sorted(String.CASE_INSENSITIVE_ORDER)
                .toList();
        if (entries.size() > MAX_RECORDINGS || conditions.size() > MAX_CONDITIONS) {
            throw new BadInputException("the table has " + entries.size() + " recordings in " + conditions.size()
                    + " conditions. Use at most " + MAX_RECORDINGS + " in " + MAX_CONDITIONS + ".");
        }
        if (conditions.size() < 2) {
            throw new BadInputException("every recording is of '" + conditions.get(0)
                    + "', so there is nothing to compare. Add recordings of another condition.");
        }
        Map<String, List<Integer>> people = new LinkedHashMap<>();
        IntStream.range(0, entries.size())
                .forEach(i -> people.computeIfAbsent(entries.get(i).person(), name -> new ArrayList<>())
                        .add(i));
        if (people.size() < 2) {
            throw new BadInputException(
                    "every recording is of " + entries.get(0).person()
                            + ", and the classifier is tested on people it has not seen. Add other people.");
        }
        StudyDesign design = new StudyDesign(
                entries,
                conditions,
                entries.stream()
                        .mapToInt(entry -> conditions.indexOf(entry.condition()))
                        .toArray(),
                List.copyOf(people.values()));
        for (int c = 0; c < conditions.size(); c++) {
            if (design.peopleIn(c).size() < 2) {
                throw new BadInputException("only one person has the condition '" + conditions.get(c)
                        + "', so its class is empty once they are held out. Add another, or check its spelling.");
            }
        }
        return design;
    }

    /** The entries of one condition, person by person. */
    List<List<Integer>> peopleIn(int condition) {
        return people.stream()
                .map(own -> own.stream().filter(i -> classes[i] == condition).toList())
                .filter(own -> !own.isEmpty())
                .toList();
    }

    /** The classes as chance might have dealt them: within a person who has several, and among those who have one. */
    int[] shuffled(Random random) {
        int[] out = new int[classes.length];
        List<List<Integer>> single = new ArrayList<>();
        for (List<Integer> own : people) {
            List<Integer> had = own.stream().map(i -> classes[i]).distinct().toList();
            List<Integer> dealt = new ArrayList<>(had);
            Collections.shuffle(dealt, random);
            own.forEach(i -> out[i] = dealt.get(had.indexOf(classes[i])));
            if (had.size() == 1) {
                single.add(own);
            }
        }
        List<List<Integer>> donors = new ArrayList<>(single);
        Collections.shuffle(donors, random);
        for (int p = 0; p < single.size(); p++) {
            int dealt = classes[donors.get(p).get(0)];
            single.get(p).forEach(i -> out[i] = dealt);
        }
        return out;
    }
}
