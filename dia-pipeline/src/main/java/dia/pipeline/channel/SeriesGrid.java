package dia.pipeline.channel;

import dia.api.Grid;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.pipeline.colour.Sampling;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.SkyPosition;
import dia.pipeline.wcs.Wcs;
import java.util.Optional;

/** The pixels in which a series gives its positions: the first filter's reference, the whole frame of a colour camera, or a mosaic's plane. */
public record SeriesGrid(Header header, Grid size, Optional<Wcs> wcs) {
    public static SeriesGrid of(Header header, Grid size) {
        return new SeriesGrid(header, size, Wcs.of(header));
    }

    public static SeriesGrid of(Frame reference) {
        Sampling sampling = Sampling.of(reference.header());
        Grid own = reference.pixels().grid();
        Grid whole = new Grid((int) (sampling.step() * own.width()), (int) (sampling.step() * own.height()));
        return of(
                sampling.equals(Sampling.WHOLE)
                        ? reference.header()
                        : sampling.inverse().applyTo(reference.header(), whole),
                whole);
    }

    public Optional<SkyPosition> onSky(PixelPosition position) {
        return wcs.flatMap(some -> some.toSky(position.x(), position.y()));
    }

    public Optional<SkyPosition> centre() {
        return onSky(new PixelPosition((size.width() - 1) / 2.0, (size.height() - 1) / 2.0));
    }
}
