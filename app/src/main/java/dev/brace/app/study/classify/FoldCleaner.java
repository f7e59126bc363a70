package dev.brace.app.study.classify;

import dev.brace.dsp.ica.ArtefactRemoval;
import dev.brace.dsp.ica.ComponentScores;
import dev.brace.dsp.ica.IcaDecomposition;
import dev.brace.dsp.ica.IcaMethod;
import dev.brace.dsp.signal.Segment;
import dev.brace.model.detector.rule.StrideSegmenter;
import dev.brace.model.study.state.FoldSplitter;
import dev.brace.model.study.state.LabelledSegment;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Removes artefacts from a fold by an ICA of its training segments alone. All of the fold's segments are cleaned alike,
 * because a difference in cleaning would give away their class.
 */
final class FoldCleaner implements UnaryOperator<FoldSplitter.Fold> {

    /** ICA is fitted to at most about this many seconds, from all through the training segments. */
    private static final double MAX_FITTED_S = 300;

    private final IcaMethod ica;
    private final ClassifySettings settings;
    private final ExampleExtractor.ExtractedExamples extracted;
    private final Queue<Integer> removedCounts = new ConcurrentLinkedQueue<>();

    FoldCleaner(IcaMethod ica, ClassifySettings settings, ExampleExtractor.ExtractedExamples extracted) {
        this.ica = ica;
        this.settings = settings;
        this.extracted = extracted;
    }

    @Override
    public FoldSplitter.Fold apply(FoldSplitter.Fold fold) {
        ArtefactRemoval removal = fit(fold.train().stream().map(this::signalOf).toList());
        return new FoldSplitter.Fold(clean(fold.train(), removal), clean(fold.test(), removal));
    }

    /** Says how much the folds so far have removed. */
    String describe() {
        int least = Collections.min(removedCounts);
        int most = Collections.max(removedCounts);
        return "Components removed as artefacts in each fold: " + (least == most ? "" : least + " to ") + most + ".";
    }

    private ArtefactRemoval fit(List<Segment> training) {
        int count = (int)
                Math.min(training.size(), MAX_FITTED_S / settings.segmentation().lengthS());
        double[][] joined = IntStream.range(0, extracted.channels().size())
                .mapToObj(c -> IntStream.range(0, count)
                        .mapToObj(i -> training.get((int) ((long) i * training.size() / count))
                                .byChannel()[c])
                        .flatMapToDouble(Arrays::stream)
                        .toArray())
                .toArray(double[][]::new);
        double rateHz = training.get(0).rateHz();
        IcaDecomposition decomposition = ica.fit(joined, rateHz, settings.seed(), share -> {});
        List<ComponentScores> scores =
                ComponentScores.of(decomposition, joined, rateHz, extracted.channels(), StrideSegmenter.TOP_HZ);
        BitSet artefacts = ComponentScores.artefacts(scores, ComponentScores.DEFAULT_THRESHOLD);
        removedCounts.add(artefacts.cardinality());
        return ArtefactRemoval.of(decomposition, scores, ComponentScores.DEFAULT_THRESHOLD, artefacts);
    }

    private List<LabelledSegment> clean(List<LabelledSegment> examples, ArtefactRemoval removal) {
        SegmentDescriber describer = new SegmentDescriber(settings);
        return examples.stream()
                .map(example -> {
                    Segment raw = signalOf(example);
                    return describer.toExample(
                            example.file(),
                            example.person(),
                            example.label(),
                            new Segment(
                                    raw.fromS(),
                                    raw.toS(),
                                    raw.rateHz(),
                                    removal.apply(raw.byChannel(), raw.rateHz())));
                })
                .toList();
    }

    private Segment signalOf(LabelledSegment example) {
        return Objects.requireNonNull(extracted.signals().get(example.place()));
    }
}
