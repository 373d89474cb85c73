package dia.spark;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    @Test
    void theClusterRunsThePipelinesJobsAndHasNoScienceOfItsOwn() {
        ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
        classes()
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "java..",
                        "org.jspecify..",
                        "org.apache.spark..",
                        "scala..",
                        "dia.spark",
                        "dia.api..",
                        "dia.core.run",
                        "dia.core.wiring",
                        "dia.pipeline.configuration",
                        "dia.pipeline.frames",
                        "dia.pipeline.inspect",
                        "dia.pipeline.output",
                        "dia.pipeline.pair",
                        "dia.pipeline.series")
                .check(new ClassFileImporter()
                        .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                        .importPackages("dia.spark"));
    }
}
