/** The steps around the fit: inspect, align, design, stack, measure, detect and report. */
module dia.pipeline {
    requires transitive dia.core;
}
