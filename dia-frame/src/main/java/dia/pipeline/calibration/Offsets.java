package dia.pipeline.calibration;

import dia.api.io.Card;
import dia.core.run.Execution;
import dia.pipeline.statistics.Robust;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * The bias and the dark current of one frame, as multiples of masters.
 *
 * @param bias the matching one, which tells the read noise even if none of it is subtracted
 * @param darkFactor the frame's exposure over the dark's
 * @param darkHasBias whether the master dark still holds the bias
 */
record Offsets(
        Optional<Master> bias,
        double biasFactor,
        Optional<Master> dark,
        double darkFactor,
        boolean darkHasBias,
        List<String> notes) {
    /** A bias that lies this many times its noise above zero is a camera's pedestal, and no remainder of an overscan. */
    private static final double PEDESTAL = 10;

    /** Chooses the masters for a frame that has had these corrections. */
    static Offsets of(CameraSettings frame, Corrections done, MasterLibrary library, Execution execution) {
        List<String> notes = new ArrayList<>();
        if (done.dark()) {
            return new Offsets(Optional.empty(), 0, Optional.empty(), 0, false, notes);
        }
        Optional<Master> bias = library.best(FrameKind.BIAS, frame, done.bias() ? note -> {} : notes::add)
                .map(set -> library.master(set, execution));
        double wanted = done.bias() || bias.isEmpty() ? 0 : 1;
        Optional<MasterSet> darks = library.best(FrameKind.DARK, frame, notes::add);
        if (darks.isEmpty()) {
            return new Offsets(bias, wanted, Optional.empty(), 0, false, notes);
        }
        CameraSettings settings = darks.get().settings();
        Master dark = library.master(darks.get(), execution);
        double factor = settings.hasExposureOf(frame) ? 1 : frame.exposure() / settings.exposure();
        boolean hasBias = !Corrections.of(dark.image().header).bias()
                && bias.filter(level -> isPedestal(level) && dark.median() < level.median() / 2)
                        .isEmpty();
        double share = (done.bias() ? 0 : 1) - (hasBias ? factor : 0);
        if ((hasBias && share != 0 && bias.isEmpty()) || !Double.isFinite(factor)) {
            notes.add("no dark is used: " + darks.get()
                    + (factor == 1
                            ? " hold the bias, which this frame has lost"
                            : " have " + CameraSettings.plain(settings.exposure()) + " s, not "
                                    + CameraSettings.plain(frame.exposure()))
                    + ", and without bias frames a dark cannot be " + (factor == 1 ? "freed of it" : "scaled"));
            return new Offsets(bias, wanted, Optional.empty(), 0, false, notes);
        }
        if (bias.isEmpty() && share != 0) {
            notes.add("the bias stays in it: " + darks.get() + " has had its own taken off, and no bias frame matches");
        }
        if (Double.isNaN(settings.exposure() + frame.exposure())) {
            notes.add("it or its dark has no exposure time, so the two are taken to be as long");
        }
        return new Offsets(bias, bias.isEmpty() ? 0 : share, Optional.of(dark), factor, hasBias, notes);
    }

    private static boolean isPedestal(Master bias) {
        CcdImage image = bias.image();
        return bias.median()
                > PEDESTAL
                        * Robust.sigma(Arrays.stream(image.sample())
                                .mapToDouble(i -> image.values[i])
                                .toArray());
    }

    /** The corrections that {@link #subtractFrom} makes. */
    Corrections made() {
        return new Corrections(biasFactor != 0 || darkHasBias, dark.isPresent(), false);
    }

    Stream<Master> masters() {
        return Stream.concat(bias.filter(any -> biasFactor != 0).stream(), dark.stream());
    }

    /** Also names the masters in the header. */
    void subtractFrom(CcdImage image) {
        bias.filter(any -> biasFactor != 0).ifPresent(master -> {
            image.subtract(master.image(), biasFactor);
            image.header = image.header.with(Card.of("DIABIAS", master.name(), "master bias"));
        });
        dark.ifPresent(master -> {
            image.subtract(master.image(), darkFactor);
            image.header = image.header.with(
                    Card.of("DIADARK", master.name(), "master dark, times " + CameraSettings.plain(darkFactor)));
        });
        image.header = Corrections.of(image.header).and(made()).recordedIn(image.header);
    }

    /** The noise of a typical pixel without light, if the masters tell it. A dark's includes its typical {@link #darkCurrent}. */
    OptionalDouble floor() {
        return bias.or(() -> dark).map(Master::scatter).orElse(OptionalDouble.empty());
    }

    /** The counts in a pixel whose shot noise the {@link #floor} does not hold. */
    double darkCurrent(int i) {
        if (dark.isEmpty()) {
            return 0;
        }
        double zero = !darkHasBias
                ? 0
                : bias.isPresent() ? bias.get().image().values[i] : dark.get().median();
        return Math.max(0, darkFactor * (dark.get().image().values[i] - zero));
    }
}
