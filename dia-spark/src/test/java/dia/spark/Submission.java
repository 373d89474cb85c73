package dia.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.spark.launcher.JavaModuleOptions;

/** One run of what {@code spark-submit} runs, with two executor processes and every address on the loopback. */
record Submission(int status, String log) {
    private static final String LOOPBACK = "127.0.0.1";

    static Submission of(Path scratch, List<String> options, Path job) throws IOException, InterruptedException {
        Path home = Files.createDirectories(scratch.resolve("spark"));
        if (!Files.exists(home.resolve("RELEASE"))) {
            Files.createFile(home.resolve("RELEASE"));
            Files.createSymbolicLink(
                    home.resolve("jars"), Path.of("target/spark-jars").toAbsolutePath());
        }
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
        command.addAll(List.of("-Xmx1g", "-cp", home.resolve("jars/*").toString()));
        command.addAll(List.of("org.apache.spark.deploy.SparkSubmit", "--master", "local-cluster[2,1,700]"));
        for (String setting : List.of(
                "spark.executor.memory=700m",
                "spark.ui.enabled=false",
                "spark.driver.host=" + LOOPBACK,
                "spark.driver.bindAddress=" + LOOPBACK,
                "spark.scheduler.minRegisteredResourcesRatio=1",
                "spark.cores.max=2",
                "spark.local.dir=" + home)) {
            command.addAll(List.of("--conf", setting));
        }
        command.addAll(options);
        command.addAll(List.of(System.getProperty("dia.jobJar"), job.toString()));

        Path log = scratch.resolve("spark.log");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().put("SPARK_HOME", home.toString());
        builder.environment().put("SPARK_SCALA_VERSION", "2.13");
        builder.environment().put("SPARK_LOCAL_IP", LOOPBACK);
        builder.environment().put("SPARK_LOCAL_HOSTNAME", LOOPBACK);
        Process driver = builder.directory(scratch.toFile()).start();
        try {
            assertThat(driver.waitFor(15, TimeUnit.MINUTES)).as("Spark ended").isTrue();
        } finally {
            driver.descendants().forEach(ProcessHandle::destroyForcibly);
            driver.destroyForcibly();
        }
        return new Submission(driver.exitValue(), Files.readString(log));
    }
}
