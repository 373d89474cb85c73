package dia.pipeline.report;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.MustacheException;
import dia.pipeline.output.Version;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All that a report shows, in the form that its template reads. The template escapes every string but a plot's SVG,
 * whose text the chart has escaped. An empty string or list leaves its part out.
 *
 * @param series none for a pair
 */
record Page(Summary summary, List<Field> field, List<Group> groups, List<Series> series, List<Fakes> fakes) {
    /** @param grade good, fair, poor or empty */
    record Summary(
            String title,
            String grade,
            String verdict,
            List<Fact> facts,
            List<String> warnings,
            List<String> choices) {}

    record Fact(String name, String value) {}

    /** @param address a picture's {@code data:} address */
    record Panel(String name, String remark, String address) {}

    record Fakes(List<Fact> facts) {}

    record Plot(String svg, String caption) {}

    /** One subtraction, shown in full. */
    record Field(String remark, List<Panel> overview, List<Mark> marks, List<Panel> detail, List<Plot> plots) {}

    /** @param kind candidate, flagged or listed */
    record Heading(String anchor, String id, String kind) {}

    /** Its place is in percent of the overview. */
    record Mark(Heading source, String left, String bottom) {}

    /** @param curve none for a pair */
    record Source(
            Heading heading, String flags, List<Fact> facts, List<Panel> cutouts, String epoch, List<Plotted> curve) {}

    /**
     * What the scripts draw of a source.
     *
     * @param signal none, or the one that was found
     * @param power the packed periodogram
     */
    record Plotted(List<PackedCurve> filters, List<Signal> signal, String power, String powerFilter) {}

    /** @param sources may be made as they are asked for */
    record Group(String anchor, String title, String remark, Iterable<Source> sources) {}

    record FrameRow(String status, List<String> cells) {}

    /** @param columns for each, the name by which the scripts know it, and its title */
    record Frames(List<Fact> columns, List<FrameRow> rows) {}

    record Scale(List<Fact> facts, List<Plot> plots) {}

    record Master(String name, String address, List<Fact> facts) {}

    /** The lights that got the same masters. Their status is poor if others got more. */
    record Lights(String masters, String status, int count, String files) {}

    record Calibration(List<Master> masters, List<Lights> sets) {}

    record ChipRow(String name, String grade, long ok, long poor, long failed, String fwhm, String reason) {}

    record Outline(ChipRow chip, String points, String x, String y) {}

    /** @param size the width and height that the outlines fill */
    record Plane(String size, List<Outline> outlines, List<ChipRow> chips) {}

    record Series(
            Frames frames, List<Plot> plots, List<Scale> scales, List<Calibration> calibration, List<Plane> plane) {}

    /** Good if all frames are ok, and fair if half are. */
    static String grade(long ok, int frames) {
        return ok == frames && ok > 0 ? "good" : ok > 0 && 2 * ok >= frames ? "fair" : "poor";
    }

    String version() {
        return Version.current();
    }

    String style() {
        return resource("report.css");
    }

    String script() {
        return (series.isEmpty()
                        ? Stream.of("report.js")
                        : Stream.of("report.js", "time.js", "plot.js", "curves.js", "sources.js", "conditions.js"))
                .map(Page::resource)
                .collect(Collectors.joining("\n"));
    }

    void writeTo(Path file) throws IOException {
        // A name may hold half a surrogate pair, which this writer replaces and a strict one would refuse.
        try (Writer out =
                new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), StandardCharsets.UTF_8))) {
            Mustache.compiler()
                    .emptyStringIsFalse(true)
                    .withLoader(name -> new StringReader(resource(name + ".mustache")))
                    .compile(resource("report.mustache"))
                    .execute(this, out);
        } catch (MustacheException e) {
            if (e.getCause() instanceof IOException cause) {
                throw cause;
            }
            throw e;
        }
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
