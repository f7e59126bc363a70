package dev.brace.model.training.dl4j;

import org.nd4j.linalg.factory.Nd4j;

/** Applies the settings that ND4J needs before its first use. */
final class Nd4jSetup {
    private static boolean applied;

    private Nd4jSetup() {}

    static synchronized void apply() {
        if (applied) {
            return;
        }
        applied = true;
        // JavaCPP otherwise asks the system for the process's size at every allocation, which takes a third of the
        // training time.
        System.getProperties().putIfAbsent("org.bytedeco.javacpp.maxphysicalbytes", "0");
        // The matrices are too small for multithreading, so folds are trained in parallel instead.
        Nd4j.getEnvironment().setMaxThreads(1);
        Nd4j.getEnvironment().setMaxMasterThreads(1);
        Nd4j.factory().blas().setMaxThreads(1);
        DeferredDeallocator.install();
    }
}
