/** A program that names no module of dia but the pipeline. The back ends are found at run time. */
module example.pipeline {
    requires dia.pipeline;
}
