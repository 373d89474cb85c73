package dia.pipeline.design;

import dia.api.basis.BasisProvider;
import dia.api.basis.BasisSet;
import dia.api.plugin.Resources;
import dia.api.solver.Solver;
import dia.core.run.Execution;
import dia.core.wiring.PartChoice;
import dia.pipeline.align.AlignedPair;
import dia.pipeline.plan.DesignRequest;
import dia.solver.ojalgo.CholeskySolver;
import java.util.Optional;
import java.util.ServiceLoader;

/** Requests that give nothing, for a test to add to. */
class Requests implements DesignRequest {
    static final Execution HERE = Execution.sequential();

    private final AlignedPair pair;

    Requests(AlignedPair pair) {
        this.pair = pair;
    }

    static Optional<BasisSet> installed(PartChoice choice) {
        return ServiceLoader.load(BasisProvider.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(provider -> provider.name().equals(choice.type()))
                .findAny()
                .map(provider -> provider.create(choice.options(), Resources.none()));
    }

    @Override
    public AlignedPair pair() {
        return pair;
    }

    @Override
    public Solver solver() {
        return new CholeskySolver();
    }

    @Override
    public Optional<BasisSet> make(PartChoice basis) {
        return installed(basis);
    }
}
