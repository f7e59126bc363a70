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
 * Says who was recorded in which condition.
 *
 * @param classes for each entry, the index of its condition in {@code conditions}
 * @param people for each person, the indices of their entries
 */
record StudyDesign(
        List<CohortTable.Entry> entries, List<String> conditions, int[] classes, List<List<Integer>> people) {
    private static final int MAX_RECORDINGS = 500;
    private static final int MAX_CONDITIONS = 8;

    /** Creates the design of a cohort. Entries are sorted by name, so that the order of the table changes no result. */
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

    /** Returns the entries of one condition, grouped by person. */
    List<List<Integer>> peopleIn(int condition) {
        return people.stream()
                .map(personEntries -> personEntries.stream()
                        .filter(i -> classes[i] == condition)
                        .toList())
                .filter(personEntries -> !personEntries.isEmpty())
                .toList();
    }

    /**
     * Returns a random permutation of the classes. They are permuted within each person who has several conditions, and
     * among the people who have only one.
     */
    int[] permutedClasses(Random random) {
        int[] out = new int[classes.length];
        List<List<Integer>> singleConditionPeople = new ArrayList<>();
        for (List<Integer> personEntries : people) {
            List<Integer> ownClasses =
                    personEntries.stream().map(i -> classes[i]).distinct().toList();
            List<Integer> permuted = new ArrayList<>(ownClasses);
            Collections.shuffle(permuted, random);
            personEntries.forEach(i -> out[i] = permuted.get(ownClasses.indexOf(classes[i])));
            if (ownClasses.size() == 1) {
                singleConditionPeople.add(personEntries);
            }
        }
        List<List<Integer>> donors = new ArrayList<>(singleConditionPeople);
        Collections.shuffle(donors, random);
        for (int p = 0; p < singleConditionPeople.size(); p++) {
            int permuted = classes[donors.get(p).get(0)];
            singleConditionPeople.get(p).forEach(i -> out[i] = permuted);
        }
        return out;
    }
}
