package dia.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dia.api.Grid;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;

/** The plug-ins in {@code src/test/plugins}, which are not on the tests' class path. */
record OutsideJar(Path classes) {
    private static final Map<String, String> SERVICES = Map.of(
            "Noise", "noise.NoiseProvider",
            "Selector", "selection.SelectorProvider",
            "Solving", "solver.SolverProvider",
            "Format", "io.FormatProvider");

    static OutsideJar compileInto(Path classes) {
        Path api = Path.of(URI.create(
                Grid.class.getProtectionDomain().getCodeSource().getLocation().toString()));
        List<String> arguments =
                new ArrayList<>(List.of("-proc:none", "-cp", api.toString(), "-d", classes.toString()));
        for (File source : new File("src/test/plugins/outside").listFiles()) {
            arguments.add(source.getPath());
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
        return new OutsideJar(classes);
    }

    /** A jar of all the classes that lists these providers, at most one of a kind. */
    Path pack(Path jar, String... providers) throws IOException {
        Files.createDirectories(jar.getParent());
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (File file : classes.resolve("outside").toFile().listFiles()) {
                zip.putNextEntry(new ZipEntry("outside/" + file.getName()));
                Files.copy(file.toPath(), zip);
            }
            for (String provider : providers) {
                zip.putNextEntry(new ZipEntry(
                        "META-INF/services/dia.api." + SERVICES.getOrDefault(provider, "basis.BasisProvider")));
                zip.write(("outside." + provider).getBytes(StandardCharsets.UTF_8));
            }
        }
        return jar;
    }
}
