package dia.io.fits;

import dia.api.io.FormatProvider;
import dia.api.plugin.Options;
import dia.testkit.contract.FormatContract;
import java.util.List;

class FitsContractTest extends FormatContract {
    @Override
    protected FormatProvider provider() {
        return new FitsProvider();
    }

    @Override
    protected List<Options> examples() {
        return List.of(Options.none(), given("compression", Compression.LOSSLESS));
    }
}
