package dev.brace.model.detector.quality;

/**
 * An input's signal at one moment.
 *
 * @param detail the fault in words, with its channels or its measured size; empty if there is none
 * @param jumps how often the stamps have jumped, or samples were lost for too long to bridge
 * @param lossShare of recent samples, in gaps that were bridged
 * @param bunchS how long samples wait because they come in bunches under one stamp
 */
public record InputHealth(SignalCondition condition, String detail, long jumps, double lossShare, double bunchS) {}
