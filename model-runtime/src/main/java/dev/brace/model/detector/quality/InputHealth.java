package dev.brace.model.detector.quality;

/**
 * The quality of an input's signal at one moment.
 *
 * @param detail the fault in words, with its channels or its measured size; empty if there is none
 * @param jumps how often the timestamps have jumped, or samples were lost for too long to bridge
 * @param lossShare the share of recent samples that were lost in gaps that were bridged
 * @param bunchS how long samples wait because they come in bunches under one timestamp
 */
public record InputHealth(SignalCondition condition, String detail, long jumps, double lossShare, double bunchS) {}
