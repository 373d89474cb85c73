package dia.cli;

import dia.api.Grid;
import dia.api.io.Card;
import dia.api.io.Header;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import dia.testkit.sky.Surface;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A folder with simulated frames of a field in which one star varies, and a list of sources. */
record Season(Night night) {
    static final Source VARIABLE = Source.variable(80.3, 70.6, time -> 30_000 + 12_000 * Math.sin(2 * time));

    private static final Sky SKY = Sky.of(new Grid(160, 140), 7)
            .withMargin(8)
            .withStars(50, 3000, 80_000)
            .with(VARIABLE);

    static Season in(Path folder, int frames) throws IOException {
        Season season = new Season(new Night(folder));
        for (int k = 0; k < frames; k++) {
            season.observe("frames/" + k + ".fits", k, "R");
        }
        Files.writeString(folder.resolve("list.csv"), "id,x,y\n=var,82,71\nsky,30,110\nfar,900,900\n");
        return season;
    }

    /** Frame 0 has the best seeing, no shift and a clear sky. */
    void observe(String name, int time, String filter) throws IOException {
        Exposure exposure = Exposure.of(Psf.moffat(2.8 + 0.3 * (time % 5), 4), 600)
                .withTransparency(Surface.plane(1 - 0.05 * (time % 5), 0, 0))
                .shifted(1.3 * (time % 4), -0.7 * (time % 3))
                .at(time);
        Header header = Night.detector()
                .with(Card.of("MJD-OBS", 61000.0 + time, ""))
                .with(Card.of("EXPTIME", 864.0, ""))
                .with(Card.of("FILTER", filter, ""))
                .with(Card.of("OBJCTRA", "05 32 24", ""))
                .with(Card.of("OBJCTDEC", "+22 18 00", ""));
        night.save(name, header, SKY.observe(exposure, Ccd.of(2, 5), time).image());
    }

    Path file(String name) {
        return night.file(name);
    }

    String pattern(String text) {
        return file(".").normalize() + "/" + text;
    }

    /** Runs {@code dia series} on a pattern, with the list. */
    Run series(String pattern, String output, Object... more) {
        return Run.dia("series", pattern(pattern), "-o", file(output), "--sources", file("list.csv"), List.of(more));
    }

    /** A column of the rows that begin in a certain way. Only cells before any comma in a text can be read. */
    List<String> column(String table, String start, String name) throws IOException {
        List<String> lines = Files.readAllLines(file(table));
        int index = List.of(lines.get(0).split(",")).indexOf(name);
        List<String> cells = new ArrayList<>();
        for (String line : lines.subList(1, lines.size())) {
            if (line.startsWith(start)) {
                cells.add(line.split(",", -1)[index]);
            }
        }
        return cells;
    }
}
