package dia.pipeline.store;

import dia.pipeline.detection.Sighting;
import dia.pipeline.photometry.Calibration;
import java.util.List;

/** What was sighted on a difference, and how to measure on it. */
public record Findings(List<Sighting> sightings, Calibration calibration) {}
