package dia.pipeline.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Opens a report in headless Chromium, if that is on the PATH, and runs a reader's steps in it. */
final class Browser {
    private static final String READER = """
            <script>
            const seen = [];
            const see = (name, value) => seen.push(name + '=' + value);
            const choose = (form, name, value) => {
              form[name][typeof value === 'boolean' ? 'checked' : 'value'] = value;
              form[name].dispatchEvent(new Event('input', { bubbles: true }));
            };
            const shown = () => document.querySelectorAll('article:not([hidden])').length;
            const find = name => [...document.querySelectorAll('article')].find(one => one.querySelector('h3').textContent.startsWith(name));
            const press = (plot, ...xs) => {
              const { toX } = draw(plot);
              const left = plot.getBoundingClientRect().left + MARGIN.left;
              plot.dispatchEvent(new PointerEvent('pointerdown', { clientX: left + toX(xs[0]) }));
              plot.dispatchEvent(new PointerEvent('pointerup', { clientX: left + toX(xs.at(-1)) }));
            };
            addEventListener('load', () => {
              STEPS
              document.body.textContent = seen.join(' ');
            });
            </script>
            """;

    private Browser() {}

    /** Returns what the steps saw, as {@code name=value}. The page must write nothing to the console. */
    static List<String> read(Path page, String steps) throws IOException, InterruptedException {
        Path folder = page.getParent();
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(place -> Files.isExecutable(Path.of(place, "chromium"))),
                "chromium is not on the PATH");
        Files.writeString(page, Files.readString(page).replace("</body>", READER.replace("STEPS", steps) + "</body>"));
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
        return List.of(Files.readString(dom)
                .replaceAll("(?s).*<body[^>]*>|</body>.*", "")
                .strip()
                .split(" "));
    }
}
