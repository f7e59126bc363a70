package dev.brace.model.training.metrics;

import dev.brace.model.AlertKind;

/** A stored alert. See {@code DetectorListener} for the fields. */
public record Alert(AlertKind kind, double timeS, float confidence, int sensors) {}
