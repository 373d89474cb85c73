package dia.testkit.contract;

import dia.api.Grid;
import dia.api.Image;
import dia.api.PixelSet;
import dia.api.selection.Scene;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Observation;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;

/** A star field with an unusable border, column and patch, on which every value reads as {@code junk}. */
record SimulatedScene(PixelSet usable, Image references, Observation targets, double junk) implements Scene {
    private static final int RADIUS = 5;

    static SimulatedScene of(Grid grid, long seed) {
        Sky sky = Sky.of(grid, seed).withStars(grid.pixels() / 300, 1e2, 1e5);
        PixelSet inside = PixelSet.builder(grid)
                .addBox(RADIUS, RADIUS, grid.width() - 2 * RADIUS, grid.height() - 2 * RADIUS)
                .build();
        PixelSet flaws = PixelSet.builder(grid)
                .addBox(grid.width() / 3, 0, 1, grid.height())
                .addBox(grid.width() / 2, grid.height() / 2, 20, 12)
                .build();
        return new SimulatedScene(
                inside.without(flaws),
                sky.draw(Exposure.of(Psf.gaussian(3), 500)),
                sky.observe(Exposure.of(Psf.gaussian(4), 800), Ccd.of(1, 5), seed),
                Double.NaN);
    }

    SimulatedScene withJunk(double value) {
        return new SimulatedScene(usable, references, targets, value);
    }

    private double read(Image image, int x, int y) {
        double value = image.get(x, y);
        return usable.contains(x, y) ? value : junk;
    }

    @Override
    public double target(int x, int y) {
        return read(targets.image(), x, y);
    }

    @Override
    public double reference(int x, int y) {
        return read(references, x, y);
    }

    @Override
    public double variance(int x, int y) {
        return read(targets.variance(), x, y);
    }

    @Override
    public int kernelRadius() {
        return RADIUS;
    }
}
