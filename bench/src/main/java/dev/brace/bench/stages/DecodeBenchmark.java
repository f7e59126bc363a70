package dev.brace.bench.stages;

import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.io.lsl.wire.SampleCodec;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import java.net.ProtocolException;
import java.nio.ByteOrder;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Measures decoding one hop of timestamped float32 samples, from LSL's bytes in a direct buffer to doubles. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class DecodeBenchmark {
    private SampleCodec codec;
    private ByteBuf encoded;

    @Setup
    public void encode() {
        StageWorkload workload = new StageWorkload();
        codec = new SampleCodec(StreamInfo.of(workload.stream(), SampleFormat.FLOAT32, ""), ByteOrder.nativeOrder());
        encoded = ByteBufAllocator.DEFAULT.directBuffer();
        workload.pushHop((timeS, values) -> codec.write(encoded, timeS, values));
    }

    @Benchmark
    public double decode() throws ProtocolException {
        encoded.readerIndex(0);
        double sum = 0;
        while (codec.read(encoded)) {
            sum += codec.values()[0];
        }
        return sum;
    }

    @TearDown
    public void release() {
        encoded.release();
    }
}
