package dia.pipeline.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.core.run.Execution;
import dia.pipeline.output.Destination;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Random seasons, against a model that knows which exposures have entered the series, where their frames are, and whose
 * files have been harmed. No epoch may be lost or changed unannounced. {@code -Ddia.seasons=N} tries more of them.
 */
class SeasonModelTest {
    private static final int DAYS = 5;
    private static final int NIGHTS = 7;

    /** Each day's difference flux in a series to which nothing happened. */
    private static final Map<Integer, Double> UNHARMED = new TreeMap<>();

    private enum Event {
        OBSERVE,
        REUSE_A_NAME,
        ARCHIVE_A_FRAME,
        RENAME_A_FRAME,
        GZIP_A_FRAME,
        TOUCH_EVERYTHING,
        SPOIL_A_FILE,
        SPOIL_ANOTHER_FILE,
        LOSE_THE_RECORDS,
        GZIP_A_DIFFERENCE,
        LIST_ANOTHER_SOURCE,
        MOVE_THE_PROJECT,
        DISK_AWAY_FOR_A_RUN,
        CANCEL_A_RUN,
        MISTYPE_AN_OVERWRITE
    }

    @TempDir
    Path disk;

    private final List<String> history = new ArrayList<>();
    /** The frames that still exist, by day. */
    private final Map<Integer, String> frames = new TreeMap<>();
    /** The names of the epochs' files, by day. */
    private final Map<Integer, String> entered = new TreeMap<>();

    private final Set<Integer> harmed = new TreeSet<>();
    private Random random = new Random(0);
    private Project project = new Project(Path.of(""));
    private int days;

    static IntStream seeds() {
        return IntStream.rangeClosed(1, Integer.getInteger("dia.seasons", 3));
    }

    @BeforeAll
    static void runUnharmed(@TempDir Path folder) throws IOException {
        Project project = Project.in(folder);
        for (int day = 1; day <= DAYS; day++) {
            project.observe("f" + day + ".fits", day);
        }
        Project.curve(project.run("f?.fits")).forEach((day, row) -> {
            assertThat(row.differenceFlux()).isCloseTo(Project.flux(day) - Project.flux(0), within(900.0));
            assertThat(row.flags()).isEmpty();
            UNHARMED.put(day, row.differenceFlux());
        });
        assertThat(UNHARMED).hasSize(DAYS);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noEpochIsLostOrChangedUnannounced(int seed) throws IOException {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        project = Project.in(disk.resolve("project"));
        observe("a.fits");
        observe("b.fits");
        runAndCheck(List.of(1, 2));
        for (int night = 0; night < NIGHTS; night++) {
            for (int left = 1 + random.nextInt(3); left > 0; left--) {
                Event event = Event.values()[random.nextInt(Event.values().length)];
                history.add(event.toString());
                apply(event);
            }
            runAndCheck(someFrames());
        }
    }

    private void apply(Event event) throws IOException {
        switch (event) {
            case OBSERVE -> observe("night" + days + "/a.fits");
            case REUSE_A_NAME -> observe(any(List.copyOf(frames.values())).replace(".gz", ""));
            case ARCHIVE_A_FRAME -> archive(any(List.copyOf(frames.keySet())));
            case RENAME_A_FRAME -> rename(any(List.copyOf(frames.keySet())));
            case GZIP_A_FRAME -> gzipFrame(any(List.copyOf(frames.keySet())));
            case TOUCH_EVERYTHING -> touchEverything();
            case SPOIL_A_FILE, SPOIL_ANOTHER_FILE -> spoil(any(List.copyOf(entered.keySet())));
            case LOSE_THE_RECORDS -> loseRecords(any(List.copyOf(entered.keySet())));
            case GZIP_A_DIFFERENCE -> gzipDifference(any(List.copyOf(entered.values())));
            case LIST_ANOTHER_SOURCE -> project.listAnother();
            case MOVE_THE_PROJECT ->
                project = new Project(Files.move(project.folder(), disk.resolve("p" + history.size())));
            case DISK_AWAY_FOR_A_RUN -> runWithoutDifferences();
            case CANCEL_A_RUN -> cancel();
            case MISTYPE_AN_OVERWRITE -> mistype();
        }
    }

    private <T> T any(List<T> items) {
        T item = items.get(random.nextInt(items.size()));
        history.add("of " + item);
        return item;
    }

    /** At least one. */
    private List<Integer> someFrames() {
        List<Integer> all = List.copyOf(frames.keySet());
        int sure = all.get(random.nextInt(all.size()));
        return all.stream().filter(day -> day == sure || random.nextInt(3) == 0).toList();
    }

    private SeriesRequest request(List<Integer> named) {
        return project.request(named.stream().map(frames::get).toArray(String[]::new));
    }

    private void observe(String name) throws IOException {
        if (days < DAYS) {
            days++;
            project.observe(name, days);
            frames.values().remove(name);
            frames.put(days, name);
        }
    }

    private void archive(int day) throws IOException {
        if (frames.size() > 1) {
            Files.delete(project.file(frames.remove(day)));
        }
    }

    private void rename(int day) throws IOException {
        String name = "r" + history.size() + (frames.get(day).endsWith(".gz") ? ".fits.gz" : ".fits");
        Files.move(project.file(frames.put(day, name)), project.file(name));
    }

    private void gzipFrame(int day) throws IOException {
        String name = frames.get(day);
        if (!name.endsWith(".gz") && !frames.containsValue(name + ".gz")) {
            Project.gzip(project.file(name));
            frames.put(day, name + ".gz");
        }
    }

    private void gzipDifference(String name) throws IOException {
        Path file = project.file("out/differences/" + name + ".fits");
        if (Files.exists(file)) {
            Project.gzip(file);
        }
    }

    private void touchEverything() throws IOException {
        for (Path file : Project.files(project.folder())) {
            Files.setLastModifiedTime(file, FileTime.fromMillis(1000L * history.size()));
        }
    }

    private void spoil(int day) throws IOException {
        List<String> kinds = List.of(
                "differences/#.fits",
                "differences/#.fits",
                "differences/#.json",
                "dia-state/#.json",
                "dia-state/#.backup",
                "dia-state/#.findings",
                "dia-state/#.fluxes");
        Path file = project.file("out/" + any(kinds).replace("#", entered.get(day)));
        if (!Files.exists(file) || Files.size(file) == 0) {
            return;
        }
        harmed.add(day);
        byte[] bytes = Files.readAllBytes(file);
        FileTime time = Files.getLastModifiedTime(file);
        switch (any(List.of("delete", "truncate", "zero", "flip a bit"))) {
            case "delete" -> Files.delete(file);
            case "truncate" -> Files.write(file, Arrays.copyOf(bytes, random.nextInt(bytes.length)));
            case "zero" -> Project.zero(file);
            default -> {
                bytes[random.nextInt(bytes.length)] ^= 1;
                Files.setLastModifiedTime(Files.write(file, bytes), time);
            }
        }
    }

    /** As a kill does that comes between a frame's results and its record. */
    private void loseRecords(int day) throws IOException {
        harmed.add(day);
        Files.deleteIfExists(project.file("out/dia-state/" + entered.get(day) + ".json"));
        Files.deleteIfExists(project.file("out/dia-state/" + entered.get(day) + ".backup"));
    }

    /** The folder is a link to another disk, which is not mounted. */
    private void runWithoutDifferences() throws IOException {
        Path differences = project.file("out/differences");
        Path away = Files.move(differences, project.file("away"));
        Files.createSymbolicLink(differences, project.file("unmounted"));
        Map<String, String> before = Project.contents(project.file("out"));
        SeriesRequest request = request(someFrames());

        assertThatExceptionOfType(DataException.class)
                .isThrownBy(() -> project.run(request))
                .withMessageContaining("mounted");

        assertThat(Project.contents(project.file("out"))).isEqualTo(before);
        Files.delete(differences);
        Files.move(away, differences);
    }

    /** By the flag or by an interrupt, at any of the run's checks; the same command is then given again. */
    private void cancel() throws IOException {
        AtomicInteger left = new AtomicInteger((int) Math.exp(8 * random.nextDouble()));
        boolean interrupts = random.nextBoolean();
        history.add("after " + left + (interrupts ? " by an interrupt" : ""));
        List<Integer> named = someFrames();
        Execution execution = Execution.sequential().cancelledWhen(() -> {
            boolean due = left.decrementAndGet() < 0;
            if (due && interrupts) {
                Thread.currentThread().interrupt();
            }
            return due && !interrupts;
        });
        Map<String, String> before = results();
        Optional<SeriesResult> finished;
        try {
            finished = Optional.of(project.job("").run(request(named), Destination.of(false), execution));
        } catch (CancellationException expected) {
            finished = Optional.empty();
        } finally {
            Thread.interrupted();
        }
        requireKept(before);
        if (finished.isPresent()) {
            check(finished.get(), named);
        } else {
            runAndCheck(named);
        }
    }

    private void mistype() throws IOException {
        Map<String, String> before = Project.contents(project.file("out"));
        SeriesRequest request = project.request(any(List.copyOf(frames.values())), "nigth/a.fits");

        assertThatExceptionOfType(ConfigurationException.class)
                .isThrownBy(() -> project.job("").run(request, Destination.of(true), Execution.sequential()));

        assertThat(Project.contents(project.file("out"))).isEqualTo(before);
    }

    private Map<String, String> results() throws IOException {
        Map<String, String> files = Project.contents(project.file("out"));
        files.keySet().removeIf(name -> !name.matches("(differences|replaced)/.*|.*\\.findings"));
        return files;
    }

    /** Every stored result, damaged or not, is still somewhere in the folder. */
    private void requireKept(Map<String, String> before) throws IOException {
        Map<String, String> after = results();
        before.forEach((name, sum) ->
                assertThat(after).as("%s after %s", name, history).containsValue(sum));
    }

    private void runAndCheck(List<Integer> named) throws IOException {
        history.add("run " + named);
        Map<String, String> before = results();
        SeriesResult result = project.run(request(named));
        requireKept(before);
        check(result, named);
    }

    private void check(SeriesResult result, List<Integer> named) {
        Map<Integer, LightCurve.Point> curve = Project.curve(result);
        assertThat(curve).as("%s", history).containsKeys(named.toArray(Integer[]::new));
        curve.forEach((day, row) -> {
            String story = "day " + day + " after " + history + ", with " + result.warnings();
            entered.put(day, row.epoch().summary().name());
            if (row.flags().isEmpty()) {
                assertThat(row.differenceFlux()).as(story).isEqualTo(UNHARMED.get(day));
                assertThat(row.epoch().status()).as(story).isEqualTo(Epoch.Status.OK);
            } else {
                assertThat(harmed).as(story).contains(day);
                assertThat(named).as(story).doesNotContain(day);
                assertThat(row.flags()).as(story).contains("unverified");
                assertThat(Double.valueOf(row.differenceFlux())).as(story).isIn(UNHARMED.get(day), Double.NaN);
                assertThat(result.warnings())
                        .as(story)
                        .anyMatch(text -> text.startsWith(row.epoch().file() + ":"));
            }
        });
        entered.forEach((day, name) -> {
            if (!curve.containsKey(day)) {
                assertThat(harmed).as("day %d after %s", day, history).contains(day);
                assertThat(result.epochs())
                        .as("day %d after %s", day, history)
                        .anyMatch(epoch -> epoch.status() == Epoch.Status.FAILED
                                && epoch.file().equals(name));
            }
        });
    }
}
