/** Contract tests for the stages of the default run. */
module dia.testkit.stages {
    requires transitive dia.pipeline;
    requires dia.testkit;
    requires static org.junit.jupiter.api;

    exports dia.testkit.stage;

    opens dia.testkit.stage;
}
