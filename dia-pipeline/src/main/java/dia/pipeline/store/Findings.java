package dia.pipeline.store;

import dia.pipeline.photometry.DifferenceResponse;
import dia.pipeline.variability.Sighting;
import java.util.List;

/** What was sighted on a difference, and how to measure on it. */
public record Findings(List<Sighting> sightings, DifferenceResponse response) {}
