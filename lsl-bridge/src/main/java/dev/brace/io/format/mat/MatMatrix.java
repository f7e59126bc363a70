package dev.brace.io.format.mat;

import dev.brace.io.format.file.FileReadBuffer;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.file.NumberEncoding;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.LongFunction;
import java.util.stream.Collectors;

/**
 * Real numbers that stay on disk until they are read.
 *
 * @param from gives the values in MATLAB's order, column after column, from an index on
 */
record MatMatrix(long[] sizes, LongFunction<DoubleSupplier> from) implements MatValue {
    /** Values that lie one after another in a file. */
    static MatMatrix stored(long[] sizes, InputFile file, long firstByte, NumberEncoding encoding, ByteOrder order) {
        return new MatMatrix(sizes, index -> new DoubleSupplier() {
            private final FileReadBuffer window = new FileReadBuffer(file, FileReadBuffer.CAPACITY, order);
            private long next = index;

            @Override
            public double getAsDouble() {
                return encoding.read(window.at(firstByte + next++ * encoding.bytes(), encoding.bytes()));
            }
        });
    }

    /** As a double, which no product of claimed sizes can overflow. */
    static double count(long[] sizes) {
        return Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    /** The sizes other than 1. Simulink, for one, logs a signal as 19×1×N. */
    long[] squeezed() {
        return Arrays.stream(sizes).filter(size -> size != 1).toArray();
    }

    String shape() {
        return Arrays.stream(sizes).mapToObj(Long::toString).collect(Collectors.joining(" by "));
    }
}
