package dia.cli;

import dia.api.DataException;
import dia.api.Image;
import dia.api.io.Frame;
import dia.api.plugin.ValueType;
import dia.core.run.Execution;
import dia.core.wiring.json.FormatVersion;
import dia.core.wiring.json.Json;
import dia.core.wiring.json.JsonWriter;
import dia.pipeline.header.Fact;
import dia.pipeline.header.HeaderFacts;
import dia.pipeline.header.HeaderKeywords;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.inspect.NoiseLaw;
import dia.pipeline.inspect.Psf;
import dia.pipeline.pair.PairJob;
import dia.pipeline.wcs.SkyPosition;
import dia.pipeline.wcs.Wcs;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What is known of a frame, as a table for people and as JSON. */
final class FrameSheet {
    private final StringBuilder text = new StringBuilder();
    private final Set<String> warnings = new LinkedHashSet<>();
    private Json.Members json = Json.object().with(FormatVersion.KEY, FormatVersion.CURRENT);

    FrameSheet(Frame frame, PairJob job, Execution execution) {
        warnings.addAll(frame.notes());
        addImage(frame);
        addHeader(HeaderFacts.of(frame.header(), job.configuration().section(HeaderKeywords.GROUP)));
        addWcs(frame);
        text.append("\nFrom the pixels\n");
        try {
            addMeasurements(job.inspectTarget(frame, execution));
        } catch (DataException unmeasurable) {
            warnings.add(String.valueOf(unmeasurable.getMessage()));
            text.append("Nothing could be measured.\n");
            json = json.with("measured", Json.NULL);
        }
    }

    private void addMeasurements(Inspection seen) {
        NoiseLaw noise = seen.noise();
        Psf psf = seen.psf();
        boolean hasSeeing = psf.stars() > 0;
        String gainSource = ValueType.nameOf(noise.gainSource());
        double saturation = seen.saturation().orElse(Double.NaN);
        line("Sky", digits(seen.skyLevel(), 6) + " ADU, with a noise of " + digits(noise.skySigma(), 4));
        line("Effective gain", digits(noise.gain(), 3) + " electrons per ADU (" + gainSource + ")");
        line("Stars", Integer.toString(seen.stars().size()));
        line(
                "Seeing",
                hasSeeing
                        ? "FWHM " + digits(psf.fwhm(), 3) + " pixels, elongation " + digits(psf.elongation(), 3)
                                + ", from " + psf.stars() + " stars"
                        : "unknown");
        line(
                "Saturation",
                Double.isNaN(saturation)
                        ? "none seen"
                        : digits(saturation, 6) + " ADU, reached by " + seen.saturatedStars() + " stars");
        line("Cosmic-ray pixels", Integer.toString(seen.cosmicRayPixels()));
        line("Trails", Integer.toString(seen.streaks()));
        json = json.with(
                "measured",
                Json.object()
                        .with("sky", seen.skyLevel())
                        .with("skySigma", noise.skySigma())
                        .with("neighbourCorrelation", noise.neighbourCorrelation())
                        .with("gain", noise.gain())
                        .with("gainSource", gainSource)
                        .with("stars", seen.stars().size())
                        .with("fwhm", hasSeeing ? psf.fwhm() : Double.NaN)
                        .with("elongation", hasSeeing ? psf.elongation() : Double.NaN)
                        .with("saturation", saturation)
                        .with("saturatedStars", seen.saturatedStars())
                        .with("cosmicRayPixels", seen.cosmicRayPixels())
                        .with("trails", seen.streaks()));
        warnings.addAll(seen.warnings());
    }

    private void addImage(Frame frame) {
        Image pixels = frame.pixels();
        int bits = pixels.isDoublePrecision() ? Double.SIZE : Float.SIZE;
        json = json.with("file", frame.name())
                .with("width", pixels.width())
                .with("height", pixels.height())
                .with("bits", bits)
                .with("hasVariance", Json.of(frame.variance().isPresent()))
                .with("hasMask", Json.of(frame.mask().isPresent()));
        line("File", frame.name());
        line(
                "Pixels",
                pixels.grid() + ", read in " + bits + " bits"
                        + (frame.variance().isPresent() ? ", with a variance" : "")
                        + (frame.mask().isPresent() ? ", with a mask" : ""));
    }

    private void addHeader(HeaderFacts facts) {
        text.append("\nFrom the header\n");
        json = json.with(
                "header",
                Json.object()
                        .with("gain", fact("Gain", facts.gain(), " electrons per ADU"))
                        .with("readNoise", fact("Read noise", facts.readNoise(), " electrons"))
                        .with("saturation", fact("Saturation", facts.saturation(), " ADU"))
                        .with("exposure", fact("Exposure", facts.exposure(), " s"))
                        .with("combined", fact("Frames combined", facts.combined(), ""))
                        .with("filter", fact("Filter", facts.filter(), ""))
                        .with("mjd", fact("Mid-exposure", facts.midExposure(), " MJD, UTC")));
        warnings.addAll(facts.notes());
    }

    private <T> Json fact(String label, Optional<Fact<T>> fact, String unit) {
        if (fact.isEmpty()) {
            line(label, "missing");
            return Json.NULL;
        }
        T value = fact.get().value();
        line(
                label,
                (value instanceof Number number ? digits(number.doubleValue(), 11) : value) + unit + " ("
                        + fact.get().source() + ")");
        return Json.object()
                .with(
                        "value",
                        value instanceof Number number ? Json.of(number.doubleValue()) : Json.of(value.toString()))
                .with("source", fact.get().source());
    }

    private void addWcs(Frame frame) {
        Wcs.problem(frame.header()).ifPresent(warnings::add);
        Optional<Wcs> wcs = Wcs.of(frame.header());
        Optional<SkyPosition> centre = wcs.flatMap(system ->
                system.toSky((frame.pixels().width() - 1) / 2.0, (frame.pixels().height() - 1) / 2.0));
        if (wcs.isEmpty() || centre.isEmpty()) {
            line("WCS", "missing");
            json = json.with("wcs", Json.NULL);
            return;
        }
        line(
                "WCS",
                wcs.get().type() + ", " + digits(wcs.get().pixelScale(), 4) + " arcseconds a pixel, centred on "
                        + centre.get().sexagesimal());
        json = json.with(
                "wcs",
                Json.object()
                        .with("type", wcs.get().type())
                        .with("pixelScale", wcs.get().pixelScale())
                        .with("ra", centre.get().ra())
                        .with("dec", centre.get().dec()));
    }

    private static String digits(double value, int significant) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .round(new MathContext(significant))
                        .stripTrailingZeros()
                        .toPlainString()
                : "unknown";
    }

    private void line(String label, String value) {
        text.append(Session.labelled(label, value)).append('\n');
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    String text() {
        return text.toString();
    }

    String json() {
        return JsonWriter.document(json.with("warnings", Json.array(warnings(), Json::of)));
    }
}
