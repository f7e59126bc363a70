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
 * Represents a MATLAB matrix of real numbers that stay on disk until they are read.
 *
 * @param valuesFrom gives the values in MATLAB's column-major order, from an index on
 */
record MatMatrix(long[] dimensions, LongFunction<DoubleSupplier> valuesFrom) implements MatValue {
    /** Returns a matrix whose values lie one after another in a file. */
    static MatMatrix contiguous(
            long[] dimensions, InputFile file, long firstByte, NumberEncoding encoding, ByteOrder order) {
        return new MatMatrix(dimensions, index -> new DoubleSupplier() {
            private final FileReadBuffer window = new FileReadBuffer(file, FileReadBuffer.CAPACITY, order);
            private long next = index;

            @Override
            public double getAsDouble() {
                return encoding.read(window.at(firstByte + next++ * encoding.bytes(), encoding.bytes()));
            }
        });
    }

    /** Returns the number of elements as a double, which no product of claimed dimensions can overflow. */
    static double elementCount(long[] dimensions) {
        return Arrays.stream(dimensions).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    /** Returns the dimensions other than 1. Simulink, for example, logs a signal as 19×1×N. */
    long[] squeezed() {
        return Arrays.stream(dimensions).filter(size -> size != 1).toArray();
    }

    String shape() {
        return Arrays.stream(dimensions).mapToObj(Long::toString).collect(Collectors.joining(" by "));
    }
}
