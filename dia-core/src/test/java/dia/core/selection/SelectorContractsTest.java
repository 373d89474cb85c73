package dia.core.selection;

import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.selection.SelectorProvider;
import dia.testkit.contract.SelectorContract;
import java.util.List;
import org.junit.jupiter.api.Nested;

class SelectorContractsTest {
    @Nested
    class All extends SelectorContract {
        @Override
        protected SelectorProvider provider() {
            return new AllPixels.Provider();
        }
    }

    @Nested
    class BestStamps extends SelectorContract {
        @Override
        protected SelectorProvider provider() {
            return new Stamps.Provider();
        }

        @Override
        protected List<Options> examples() {
            return List.of(Options.none(), given(given("grid", 3), "halfWidth", 6));
        }
    }

    @Nested
    class ListedStars extends SelectorContract {
        @Override
        protected SelectorProvider provider() {
            return new Stars.Provider();
        }

        @Override
        protected List<Options> examples() {
            Options listed = given("at", List.of(List.of(40.0, 30.0), List.of(199.0, 2.0), List.of(-500.0, 9e5)));
            return List.of(listed, given(listed, "sky", 0.0), given(listed, "avoid", List.of(List.of(50.0, 30.0))));
        }
    }

    @Nested
    class ListedRegions extends SelectorContract {
        @Override
        protected SelectorProvider provider() {
            return new Regions.Provider();
        }

        @Override
        protected List<Options> examples() {
            Options box = Options.none();
            for (String edge : List.of("xMin", "xMax", "yMin", "yMax")) {
                box = box.with(Option.integer(edge, "An edge.", 1, 90), edge.endsWith("Min") ? 20 : 90);
            }
            return List.of(Options.none(), given("include", List.of(box)), given("exclude", List.of(box)));
        }
    }
}
