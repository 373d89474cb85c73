/** A sky simulator, which needs no JUnit, and contract tests for plug-ins. */
module dia.testkit {
    requires transitive dia.api;

    exports dia.testkit.sky;
}
