package dev.brace.model.training.dl4j;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import javax.management.JMException;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.factory.Nd4j;

class DeferredDeallocatorTest {
    @Test
    void aBufferThatNothingRefersToOutlivesACollectionUntilTheCallReturns() {
        Nd4jSetup.apply();

        WeakReference<Object> buffer = DeferredDeallocator.call(() -> {
            WeakReference<Object> temporary =
                    new WeakReference<>(Nd4j.createFromArray(1f, 2f).data());
            collectGarbage();
            assertThat(temporary.get()).isNotNull();
            return temporary;
        });

        collectGarbage();
        assertThat(buffer.get()).isNull();
    }

    /**
     * The tests run with {@code System.gc()} turned off, but a histogram of live objects still collects. It skips that
     * while another test's native code holds an array, so it is repeated until a control object has gone.
     */
    private static void collectGarbage() {
        WeakReference<Object> control = new WeakReference<>(new Object());
        try {
            while (control.get() != null) {
                ManagementFactory.getPlatformMBeanServer()
                        .invoke(
                                new ObjectName("com.sun.management:type=DiagnosticCommand"),
                                "gcClassHistogram",
                                new Object[] {new String[0]},
                                new String[] {String[].class.getName()});
            }
        } catch (JMException e) {
            throw new IllegalStateException(e);
        }
    }
}
