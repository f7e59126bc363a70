package dev.brace.model.training.dl4j;

import org.nd4j.linalg.factory.Nd4j;

/** What ND4J must be told before its first use. */
final class Nd4jSetup {
    private Nd4jSetup() {}

    static synchronized void apply() {
        // JavaCPP otherwise asks the system for the process's size at every allocation, a third of training's time.
        System.getProperties().putIfAbsent("org.bytedeco.javacpp.maxphysicalbytes", "0");
        // The matrices are too small to share out; folds are trained side by side instead.
        Nd4j.getEnvironment().setMaxThreads(1);
        Nd4j.getEnvironment().setMaxMasterThreads(1);
        Nd4j.factory().blas().setMaxThreads(1);
    }
}
