package dev.brace.model.inference.frozen;

import dev.brace.model.inference.network.Layer;
import dev.brace.model.inference.network.Shape;
import java.util.Arrays;

/**
 * Runs a GRU or an LSTM over a window that moves on by one step for each call. A step of the layer's input belongs to
 * several overlapping windows, so they all take it together. Only the oldest of them is needed at once.
 */
final class SlidingRecurrentRunner implements LayerRunner {
    private final RecurrentCell cell;
    private final Shape input;
    private final float[] weighted;
    private final RecurrentCell.States finished;

    /**
     * The windows in a group share their input steps, and the groups take turns. A group's oldest window comes first,
     * and its last state stays zero, because that window has yet to begin.
     */
    private final RecurrentCell.States[] groups;

    private int turn;
    private boolean workWaits;

    /** The layer's input moves on by one of its own steps for every {@code stride} calls. */
    SlidingRecurrentRunner(Layer layer, Shape input, int stride, Kernel kernel) {
        this.input = input;
        cell = new RecurrentCell(layer, input, kernel);
        weighted = new float[layer.columns()];
        finished = cell.new States(1);
        groups = new RecurrentCell.States[stride];
        Arrays.setAll(groups, group -> cell.new States(input.steps()));
    }

    @Override
    public float[] apply(float[] values, int offset) {
        workAhead();
        cell.weighInputs(values, offset + input.size() - input.channels(), weighted);
        cell.advance(weighted, 0, groups[turn], 0, finished, 0);
        workWaits = true;
        return finished.outputs;
    }

    @Override
    public void workAhead() {
        if (!workWaits) {
            return;
        }
        RecurrentCell.States group = groups[turn];
        for (int window = 1; window < input.steps(); window++) {
            cell.advance(weighted, 0, group, window, group, window - 1);
        }
        group.multiply(input.steps() - 1);
        turn = (turn + 1) % groups.length;
        workWaits = false;
    }
}
