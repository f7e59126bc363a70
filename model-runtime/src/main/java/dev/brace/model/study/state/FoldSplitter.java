package dev.brace.model.study.state;

import dev.brace.dsp.signal.BadInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Splits examples into folds so that no training segment is adjacent in time to a test segment or, when grouping by
 * person, from the same person.
 */
public record FoldSplitter(FoldGrouping grouping, int blocks) {
    /**
     * Each class needs this many examples, because the SVM's probabilities come from its own internal folds and the
     * k-NN needs five neighbours.
     */
    private static final int MIN_TRAINING_EXAMPLES = 3;

    /** Holds one person's test examples, and the examples to train on for them. */
    public record Fold(List<LabelledSegment> train, List<LabelledSegment> test) {}

    /**
     * Returns the same examples with their labels shuffled: within each person for block folds, and otherwise across
     * everyone.
     */
    public List<LabelledSegment> withShuffledLabels(List<LabelledSegment> examples, long seed) {
        Random random = new Random(seed);
        List<LabelledSegment> shuffled = new ArrayList<>();
        for (List<LabelledSegment> group :
                grouping == FoldGrouping.BLOCK ? byPerson(examples).values() : List.of(examples)) {
            List<LabelledSegment> donors = new ArrayList<>(group);
            Collections.shuffle(donors, random);
            IntStream.range(0, group.size())
                    .forEach(i ->
                            shuffled.add(group.get(i).withLabel(donors.get(i).label())));
        }
        return shuffled;
    }

    /** Returns folds that test every example once. The examples must be grouped by recording, and in time order. */
    List<Fold> split(List<LabelledSegment> examples, List<String> classes) {
        List<Fold> folds = new ArrayList<>();
        byPerson(examples).forEach((person, personExamples) -> {
            if (grouping == FoldGrouping.BLOCK) {
                IntStream.range(0, blocks).forEach(block -> folds.add(blockFold(personExamples, block, classes)));
                return;
            }
            List<LabelledSegment> others =
                    examples.stream().filter(e -> !e.person().equals(person)).toList();
            firstClassWithTooFew(others, classes, MIN_TRAINING_EXAMPLES).ifPresent(name -> {
                throw new BadInputException("without " + person + " there are under " + MIN_TRAINING_EXAMPLES
                        + " segments of '" + name + "' to train on. Add another person with that class.");
            });
            folds.add(new Fold(others, personExamples));
        });
        return folds;
    }

    private Fold blockFold(List<LabelledSegment> personExamples, int block, List<String> classes) {
        List<LabelledSegment> test = new ArrayList<>();
        for (int c = 0; c < classes.size(); c++) {
            List<LabelledSegment> run = ofClass(personExamples, c);
            test.addAll(run.subList(block * run.size() / blocks, (block + 1) * run.size() / blocks));
        }
        List<LabelledSegment> train = personExamples.stream()
                .filter(example -> test.stream().noneMatch(tested -> tested.isAdjacentTo(example)))
                .toList();
        firstClassWithTooFew(personExamples, classes, blocks)
                .or(() -> firstClassWithTooFew(train, classes, MIN_TRAINING_EXAMPLES))
                .ifPresent(name -> {
                    int count = ofClass(personExamples, classes.indexOf(name)).size();
                    throw new BadInputException(
                            personExamples.get(0).person() + " has " + count + " segments of '" + name
                                    + "', too few for " + blocks + " blocks with gaps between them. "
                                    + (count == 0
                                            ? "Leave that person out of the table, or use --folds person."
                                            : "Use longer recordings, shorter segments or fewer --blocks."));
                });
        return new Fold(train, test);
    }

    private static Optional<String> firstClassWithTooFew(
            List<LabelledSegment> examples, List<String> classes, int minimum) {
        return IntStream.range(0, classes.size())
                .filter(c -> ofClass(examples, c).size() < minimum)
                .mapToObj(classes::get)
                .findFirst();
    }

    private static List<LabelledSegment> ofClass(List<LabelledSegment> examples, int label) {
        return examples.stream().filter(example -> example.label() == label).toList();
    }

    private static Map<String, List<LabelledSegment>> byPerson(List<LabelledSegment> examples) {
        return examples.stream()
                .collect(Collectors.groupingBy(LabelledSegment::person, LinkedHashMap::new, Collectors.toList()));
    }
}
