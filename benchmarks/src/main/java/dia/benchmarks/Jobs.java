package dia.benchmarks;

import dia.benchmarks.Field.Saved;
import java.nio.file.Path;

/** The commands that are compared. */
final class Jobs {
    private static final String DIA = System.getProperty("dia.command", "dia");

    private Jobs() {}

    static Command noConfiguration(Saved field) {
        return Command.of(DIA, "subtract", field.reference(), field.targets().get(0))
                .with("-o", field.folder().resolve("difference.fits"), "--overwrite");
    }

    /** HOTPANTS's default basis, degrees and stamps, but weighted, iterated and convolved exactly. */
    static Command sameModel(Saved field) {
        return noConfiguration(field)
                .with("--set", "preset=plain")
                .with("--set", """
                        basis={"type": "gaussian", "radius": 10, "components":
                          [{"sigma": 0.7, "degree": 6}, {"sigma": 1.5, "degree": 4}, {"sigma": 3, "degree": 2}]}""")
                .with("--set", "degrees={\"scale\": 0, \"shape\": 2, \"background\": 1}")
                .with("--set", "selector={\"type\": \"stamps\", \"grid\": 10, \"halfWidth\": 15}")
                .with("--set", "noise.referenceVariance=" + field.variance());
    }

    /** 349 delta functions, degree 2 throughout, and three passes. */
    static Command everyPixel(Saved field) {
        return noConfiguration(field)
                .with("--set", "preset=plain", "--set", "basis.radius=10", "--set", "fit.clip=null")
                .with("--set", "degrees={\"scale\": 2, \"shape\": 2, \"background\": 2}");
    }

    static Command search(Object reference, Object target, Path folder) {
        return Command.of(DIA, "subtract", reference, target)
                .with(
                        "-o",
                        folder.resolve("difference.fits"),
                        "--candidates",
                        folder.resolve("candidates.csv"),
                        "--overwrite");
    }

    static Command series(Saved field, int frames) {
        return Command.of(DIA, "series")
                .with(field.targets().subList(0, frames).toArray())
                .with("--reference", field.reference(), "-o", field.folder().resolve("series"), "--overwrite");
    }

    /** Its defaults, convolving the reference and writing the same three planes. */
    static Command hotpants(Saved field, Path target) {
        return Command.of("hotpants", "-tmplim", field.reference(), "-inim", target)
                .with("-outim", target + ".difference", "-oni", target + ".noise", "-omi", target + ".mask")
                .with("-c", "t", "-n", "i", "-tu", "1e6", "-iu", "1e6", "-tuk", "1e6", "-iuk", "1e6", "-v", "0");
    }
}
