package dia.pipeline.pair;

import dia.pipeline.measuring.CandidateFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The files that a subtraction reads and writes on request. */
record Extras(Optional<Path> candidates, Optional<Path> report, Optional<Path> sources, Optional<Path> catalog) {
    static final Extras NONE = new Extras(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());

    List<Path> inputs() {
        return Stream.concat(sources.stream(), catalog.stream()).toList();
    }

    /** With the difference and its solution file. */
    List<Path> outputs(Path difference) {
        List<Path> outputs = new ArrayList<>(List.of(difference, PairFiles.solutionOf(difference)));
        candidates.ifPresent(table -> outputs.addAll(List.of(table, CandidateFiles.regionsOf(table))));
        report.ifPresent(outputs::add);
        sources.ifPresent(list -> outputs.add(PairFiles.photometryOf(difference)));
        return outputs;
    }

    boolean searches() {
        return candidates.isPresent() || report.isPresent();
    }
}
