/** The fitting loop and its arithmetic, the stock noise models and selectors, and wiring from JSON. */
module dia.core {
    requires transitive dia.api;

    exports dia.core.model;
    exports dia.core.run;
}
