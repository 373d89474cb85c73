package dia.pipeline.report;

import dia.api.Grid;
import dia.api.Image;
import dia.api.basis.KernelPixel;
import dia.api.io.Card;
import dia.api.io.Header;
import dia.core.model.Kernel;
import dia.core.model.Polynomial;
import dia.core.model.Solution;
import dia.core.model.VaryingKernel;
import dia.core.run.Execution;
import dia.pipeline.align.Transform;
import dia.pipeline.wcs.PixelPosition;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Results whose every text is markup. The first source varies, the second is flagged, and frame 3 failed. */
class MadeUpSeries implements SeriesResults {
    static final String MARKUP = "<u>\"'&</script>";
    static final PixelPosition VARIABLE = new PixelPosition(30, 50);
    static final double ERROR = 40;

    static final Grid GRID = new Grid(96, 80);
    private static final int SHIFT = 7;

    final AtomicInteger framesRead = new AtomicInteger();
    private final int frames;
    private final int sources;

    MadeUpSeries(int frames, int sources) {
        this.frames = frames;
        this.sources = sources;
    }

    Path reportIn(Path folder) throws IOException {
        SeriesReport.write(this, folder.resolve("report.html"), Execution.sequential());
        return folder.resolve("report.html");
    }

    static double change(int frame) {
        return 3000 * Math.sin(frame / 2.0);
    }

    static Image star(double flux, int shift, long seed) {
        Random random = new Random(seed);
        return Image.floats(GRID, (x, y) -> {
            double squared = Math.pow(x + shift - VARIABLE.x(), 2) + Math.pow(y - VARIABLE.y(), 2);
            return 5 * random.nextGaussian() + flux / (4 * Math.PI) * Math.exp(-squared / 4);
        });
    }

    @Override
    public Header header() {
        return Header.of(List.of(Card.of("OBJECT", MARKUP, "")));
    }

    @Override
    public Grid size() {
        return GRID;
    }

    @Override
    public Reference reference(int epoch) {
        return new Reference(star(9000, 0, -1), UnaryOperator.identity());
    }

    @Override
    public List<Conditions> epochs() {
        return IntStream.range(0, frames)
                .mapToObj(i -> new Conditions(
                        i + MARKUP,
                        i == 3 ? "failed" : "ok",
                        i == 3 ? MARKUP : "",
                        61000 + i / 10.0,
                        3 + i % 3,
                        1,
                        900,
                        new Conditions.Setup("", "", Double.NaN, Double.NaN, Double.NaN, List.of())))
                .toList();
    }

    @Override
    public List<Entry> entries() {
        return IntStream.range(0, sources)
                .mapToObj(i -> new Entry(
                        "s" + i + MARKUP,
                        i > 1,
                        i == 2
                                ? new PixelPosition(Double.NaN, Double.NaN)
                                : new PixelPosition(VARIABLE.x() + i % 9 * 7, VARIABLE.y()),
                        i > 1 ? Double.NaN : 50,
                        9000,
                        20,
                        i == 1 ? "dipole" : ""))
                .toList();
    }

    @Override
    public List<Steadiness> inEachFilter(int entry) {
        return List.of(new Steadiness("", 9000, entry == 0 ? 2000 : ERROR, ERROR, 1));
    }

    @Override
    public List<Curve> curves(List<Integer> entries) {
        return entries.stream().map(this::curve).toList();
    }

    private Curve curve(int entry) {
        Curve curve = new Curve(frames);
        Random random = new Random(entry);
        for (int i = 0; i < frames; i++) {
            if (i != 3 && entry != 2) {
                double flux = entry == 0 ? change(i) : ERROR * random.nextGaussian();
                curve.set(
                        i,
                        new Curve.Point(
                                new Curve.Value(flux, ERROR),
                                ERROR,
                                new Curve.Value(9000 + flux, ERROR),
                                Curve.Value.UNKNOWN,
                                25,
                                i != 5));
            }
        }
        return curve;
    }

    @Override
    public Images images(int epoch) {
        framesRead.incrementAndGet();
        return new Images(
                star(9000 + change(epoch), SHIFT, epoch),
                star(change(epoch), SHIFT, epoch),
                Transform.shift(GRID, SHIFT, 0));
    }

    @Override
    public Model model(int epoch) {
        Solution solution = Solution.of(
                VaryingKernel.of(GRID, List.of(Kernel.of(1, (r, s) -> r == 0 && s == 0 ? 2 : 0))),
                List.of(new KernelPixel(0, 0)),
                Polynomial.of(GRID, 2),
                Polynomial.of(GRID, 30));
        return new Model(solution, true, Image.floats(GRID, (x, y) -> 25));
    }

    @Override
    public List<Steadiness> fieldStars() {
        return IntStream.range(-1, 20)
                .mapToObj(i -> new Steadiness("", 1000 * i, i == 5 ? Double.NaN : 1.25 * (ERROR + i), ERROR + i, 1))
                .toList();
    }

    @Override
    public List<MagnitudeScale> scales() {
        return List.of(
                new MagnitudeScale("", 25, Double.NaN, "", "", MagnitudeScale.ColourTerm.NONE, Double.NaN, List.of()));
    }

    @Override
    public boolean isWhole(int epoch) {
        return true;
    }

    @Override
    public Optional<Signal> signal(int entry) {
        return Optional.empty();
    }

    @Override
    public Optional<Power> periodogram(int entry) {
        return Optional.empty();
    }

    @Override
    public int searched() {
        return 0;
    }

    @Override
    public List<MasterFrame> masters() {
        return List.of();
    }

    @Override
    public List<Chip> chips() {
        return List.of();
    }

    @Override
    public List<String> warnings() {
        return List.of(MARKUP);
    }
}
