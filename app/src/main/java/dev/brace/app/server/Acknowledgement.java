package dev.brace.app.server;

import dev.brace.app.protocol.Outcome;
import dev.brace.model.AlertKind;

/**
 * What a controller says that it did about an alert.
 *
 * @param afterUs the time from the alert's sample to the outcome
 * @param errorUs the most by which that time can be wrong, because the report's time in transit is not known exactly
 * @param timeS the LSL time of the outcome
 */
public record Acknowledgement(
        String controller, long alertId, AlertKind kind, Outcome outcome, double timeS, long afterUs, long errorUs) {}
