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

/** Splits examples so that nothing like a test segment, in time or in person, is trained on. */
public record FoldSplitter(FoldGrouping grouping, int blocks) {
    /** The SVM's probabilities come from folds of its own, and the k-NN needs five neighbours. */
    private static final int FEWEST_TO_TRAIN = 3;

    /** One person's test examples, and what to train on for them. */
    record Fold(List<LabelledSegment> train, List<LabelledSegment> test) {}

    /** The same examples with their labels dealt at random, among those that one classifier could meet. */
    public List<LabelledSegment> shuffled(List<LabelledSegment> examples, long seed) {
        Random random = new Random(seed);
        List<LabelledSegment> shuffled = new ArrayList<>();
        for (List<LabelledSegment> group :
                grouping == FoldGrouping.BLOCK ? byPerson(examples).values() : List.of(examples)) {
            List<LabelledSegment> donors = new ArrayList<>(group);
            Collections.shuffle(donors, random);
            IntStream.range(0, group.size())
                    .forEach(i ->
                            shuffled.add(group.get(i).labelled(donors.get(i).label())));
        }
        return shuffled;
    }

    /** Tests every example once. They come by recording, and in order of time. */
    List<Fold> of(List<LabelledSegment> examples, List<String> classes) {
        List<Fold> folds = new ArrayList<>();
        byPerson(examples).forEach((person, own) -> {
            if (grouping == FoldGrouping.BLOCK) {
                IntStream.range(0, blocks).forEach(block -> folds.add(block(own, block, classes)));
                return;
            }
            List<LabelledSegment> others =
                    examples.stream().filter(e -> !e.person().equals(person)).toList();
            scarce(others, classes, FEWEST_TO_TRAIN).ifPresent(name -> {
                throw new BadInputException("without " + person + " there are under " + FEWEST_TO_TRAIN
                        + " segments of '" + name + "' to train on. Add another person with that class.");
            });
            folds.add(new Fold(others, own));
        });
        return folds;
    }

    private Fold block(List<LabelledSegment> own, int block, List<String> classes) {
        List<LabelledSegment> test = new ArrayList<>();
        for (int c = 0; c < classes.size(); c++) {
            List<LabelledSegment> run = ofClass(own, c);
            test.addAll(run.subList(block * run.size() / blocks, (block + 1) * run.size() / blocks));
        }
        List<LabelledSegment> train = own.stream()
                .filter(example -> test.stream().noneMatch(tested -> tested.touches(example)))
                .toList();
        scarce(own, classes, blocks)
                .or(() -> scarce(train, classes, FEWEST_TO_TRAIN))
                .ifPresent(name -> {
                    int count = ofClass(own, classes.indexOf(name)).size();
                    throw new BadInputException(own.get(0).person() + " has " + count + " segments of '" + name
                            + "', too few for " + blocks + " blocks with gaps between them. "
                            + (count == 0
                                    ? "Leave that person out of the table, or use --folds person."
                                    : "Use longer recordings, shorter segments or fewer --blocks."));
                });
        return new Fold(train, test);
    }

    private static Optional<String> scarce(List<LabelledSegment> examples, List<String> classes, int fewest) {
        return IntStream.range(0, classes.size())
                .filter(c -> ofClass(examples, c).size() < fewest)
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
