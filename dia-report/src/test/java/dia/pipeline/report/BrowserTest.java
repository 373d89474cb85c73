package dia.pipeline.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens a report in headless Chromium, if that is on the PATH, and uses it as a reader would. */
class BrowserTest {
    private static final String READER = """
            <script>
            const seen = [];
            const choose = (name, value) => {
              controls[name][typeof value === 'boolean' ? 'checked' : 'value'] = value;
              controls[name].dispatchEvent(new Event('input', { bubbles: true }));
            };
            const shown = () => document.querySelectorAll('article:not([hidden])').length;
            addEventListener('load', () => {
              const curve = document.querySelector('.curve');
              seen.push('broken=' + [...document.images].filter(image => !image.naturalWidth).length);
              seen.push('title=' + (document.querySelector('h1').textContent === '<u>"\\'&<' + '/script>'));
              for (const holder of plots.keys()) draw(holder);
              seen.push('drawn=' + [...plots.keys()].map(holder => holder.dataset.drawn));
              const point = lightCurve(curve.dataset).points[2];
              seen.push(`flux=${point.y.toFixed(0)}+-${point.error.toFixed(0)}`);
              choose('value', 'mag');
              seen.push('mag=' + lightCurve(curve.dataset).points[2].y.toFixed(3));
              const { toX } = draw(curve);
              const left = curve.getBoundingClientRect().left + MARGIN.left;
              curve.dispatchEvent(new PointerEvent('pointerdown', { clientX: left + toX(0.45) }));
              curve.dispatchEvent(new PointerEvent('pointerup', { clientX: left + toX(0.85) }));
              seen.push('zoomed=' + draw(curve).points.length);
              choose('period', 0.8);
              seen.push('phase=' + draw(curve).points.at(-1).x.toFixed(3));
              choose('flagged', false);
              seen.push('unflagged=' + shown());
              choose('find', 'S3');
              seen.push('found=' + shown());
              document.images[0].click();
              seen.push('blinked=' + (document.images[0].src === document.images[1].src));
              document.body.textContent = seen.join(' ');
            });
            </script>
            """;

    @Test
    void thePageDrawsTheRightValuesAndItsControlsWork(@TempDir Path folder) throws IOException, InterruptedException {
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(place -> Files.isExecutable(Path.of(place, "chromium"))),
                "chromium is not on the PATH");
        Path page = new MadeUpSeries(12, 4).reportIn(folder);
        Files.writeString(page, Files.readString(page).replace("</body>", READER + "</body>"));
        Path dom = folder.resolve("dom.html");
        Path log = folder.resolve("log.txt");
        // The sandbox refuses to start as root, which is how containers run tests. No name is resolved.
        Process browser = new ProcessBuilder(
                        "chromium",
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-background-networking",
                        "--host-resolver-rules=MAP * ~NOTFOUND",
                        "--enable-logging=stderr",
                        "--window-size=1400,4000",
                        "--user-data-dir=" + folder.resolve("profile"),
                        "--dump-dom",
                        page.toUri().toString())
                .redirectOutput(dom.toFile())
                .redirectError(log.toFile())
                .start();
        try {
            assertThat(browser.waitFor(5, TimeUnit.MINUTES)).isTrue();
        } finally {
            browser.descendants().forEach(ProcessHandle::destroy);
            browser.destroy();
        }
        assertThat(Files.readAllLines(log)).noneMatch(line -> line.contains(":CONSOLE"));
        assertThat(Files.readString(dom).replaceAll("(?s).*<body>", ""))
                .startsWith(
                        "broken=0 title=true drawn=12,12,12,11,11,0,11 flux=2524+-40 mag=14.846 zoomed=4 phase=0.375"
                                + " unflagged=3 found=1 blinked=true");
    }
}
