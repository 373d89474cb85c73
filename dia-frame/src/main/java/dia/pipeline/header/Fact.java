package dia.pipeline.header;

/**
 * A value read from a header.
 *
 * @param value in the unit that {@link HeaderFacts} states
 * @param source where it came from, for users: "EGAIN", or "DATE-OBS and UT, plus half of EXPTIME"
 * @param <T> the type of the value
 */
public record Fact<T>(T value, String source) {}
