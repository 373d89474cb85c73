package dia.testkit.stage;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.core.wiring.PartKind;
import dia.core.wiring.StageProvider;
import dia.pipeline.align.Aligner;
import dia.pipeline.align.AlignmentStage;
import dia.pipeline.coadd.Coadd;
import dia.pipeline.coadd.StackingStage;
import dia.pipeline.coadd.WeightedMean;
import dia.pipeline.flux.PhotometryStage;
import dia.pipeline.inspect.InspectionSettings;
import dia.pipeline.inspect.InspectionStage;
import dia.pipeline.inspect.Inspector;
import org.junit.jupiter.api.Test;

/** The contracts notice the usual mistakes. */
class BrokenStagesTest {
    private static <T> StageProvider<T> offering(PartKind<T> kind, T stage) {
        return new StageProvider<>() {
            @Override
            public PartKind<T> kind() {
                return kind;
            }

            @Override
            public String name() {
                return "broken";
            }

            @Override
            public String description() {
                return "A stage with a fault.";
            }

            @Override
            public T create(Options options, Resources resources) {
                return stage;
            }
        };
    }

    @Test
    void anAlignmentThatPointsTheWrongWay() {
        AlignmentContract contract = new AlignmentContract() {
            @Override
            protected StageProvider<AlignmentStage> provider() {
                return offering(
                        AlignmentStage.KIND,
                        (reference, target, execution) -> Aligner.align(target, reference, Options.none()));
            }
        };

        assertThatThrownBy(contract::leadsFromTheTargetToTheReference)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("error in pixels");
        assertThatThrownBy(contract::isFoundByItsName).hasMessageContaining("META-INF/services");
    }

    @Test
    void aStackThatKeepsOneFramesVariance() {
        StackingContract contract = new StackingContract() {
            @Override
            protected StageProvider<StackingStage> provider() {
                return offering(StackingStage.KIND, (anchor, layers, execution) -> {
                    Coadd mean = new WeightedMean().combine(anchor, layers, execution);
                    return new Coadd(mean.pixels(), anchor.variance(), mean.mask(), mean.weights());
                });
            }
        };

        assertThatThrownBy(contract::givesTheAnchorsSceneWithATrueVariance)
                .hasMessageContaining("scatter over its variance");
    }

    @Test
    void photometryInTheReferencesUnits() {
        PhotometryContract contract = new PhotometryContract() {
            @Override
            protected StageProvider<PhotometryStage> provider() {
                return offering(
                        PhotometryStage.KIND,
                        (difference, positions, execution) -> positions.stream()
                                .map(at -> difference.fitPsf(at).inReferenceUnits())
                                .toList());
            }
        };

        assertThatThrownBy(contract::measuresAllOfANewSourcesFlux).hasMessageContaining("the flux over the true one");
    }

    @Test
    void anInspectionThatOverrulesWhatIsGiven() {
        InspectionContract contract = new InspectionContract() {
            @Override
            protected StageProvider<InspectionStage> provider() {
                return offering(
                        InspectionStage.KIND,
                        (frame, settings, execution) ->
                                Inspector.inspect(frame, InspectionSettings.defaults(), execution));
            }
        };

        assertThatThrownBy(contract::usesWhatIsGiven).hasMessageContaining("a given gain");
    }
}
