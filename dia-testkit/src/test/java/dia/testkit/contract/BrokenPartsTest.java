package dia.testkit.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dia.api.Grid;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.PixelSet;
import dia.api.basis.BasisFunction;
import dia.api.basis.BasisSet;
import dia.api.io.Header;
import dia.api.io.ImageFormat;
import dia.api.io.Plane;
import dia.api.noise.NoiseModel;
import dia.api.plugin.Option;
import dia.api.plugin.Provider;
import dia.api.selection.PixelSelector;
import dia.api.selection.Scene;
import dia.api.solver.SingularMatrixException;
import dia.api.solver.Solver;
import dia.api.solver.SymmetricMatrix;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each contract passes a sound part, and fails a broken one on the very clause that it breaks. */
class BrokenPartsTest {
    private static final BasisFunction CENTRE = BasisFunction.pixel(0, 0);

    private final AtomicInteger calls = new AtomicInteger();

    @TempDir
    Path folder;

    /** The names of the tests that one class declares and the contract fails. */
    private List<String> failures(ProviderContract<?> contract, Class<?> declaring) {
        List<String> failures = new ArrayList<>();
        for (Method test : declaring.getDeclaredMethods()) {
            try {
                if (test.isAnnotationPresent(Test.class)) {
                    test.invoke(contract, Arrays.copyOf(new Object[] {folder}, test.getParameterCount()));
                }
            } catch (InvocationTargetException e) {
                failures.add(test.getName());
            } catch (IllegalAccessException e) {
                throw new AssertionError(e);
            }
        }
        return failures;
    }

    private static BasisContract contractFor(Provider<BasisSet> provider) {
        return new BasisContract() {
            @Override
            protected Provider<BasisSet> provider() {
                return provider;
            }
        };
    }

    private List<String> basis(BasisSet part) {
        return failures(contractFor(new Offer<>(() -> part)), BasisContract.class);
    }

    private List<String> noise(NoiseModel part) {
        NoiseContract contract = new NoiseContract() {
            @Override
            protected Provider<NoiseModel> provider() {
                return new Offer<>(() -> part);
            }
        };
        return failures(contract, NoiseContract.class);
    }

    private List<String> selector(PixelSelector part) {
        SelectorContract contract = new SelectorContract() {
            @Override
            protected Provider<PixelSelector> provider() {
                return new Offer<>(() -> part);
            }
        };
        return failures(contract, SelectorContract.class);
    }

    private List<String> solver(Solver part) {
        SolverContract contract = new SolverContract() {
            @Override
            protected Provider<Solver> provider() {
                return new Offer<>(() -> part);
            }
        };
        return failures(contract, SolverContract.class);
    }

    private List<String> format(ImageFormat part) {
        FormatContract contract = new FormatContract() {
            @Override
            protected Provider<ImageFormat> provider() {
                return new Offer<>(() -> part);
            }
        };
        return failures(contract, FormatContract.class);
    }

    @Test
    void providers() {
        BasisSet part = () -> List.of(CENTRE);
        Option<Boolean> option = Option.flag("wide", "Whether it is wide.");
        assertThat(failures(contractFor(new Offer<>(() -> part)), ProviderContract.class))
                .containsExactly("isFoundByItsName");
        Provider<BasisSet> careless = new Offer<>("My Basis", "Mine.", List.of(option, option), () -> part);
        assertThat(failures(contractFor(careless), ProviderContract.class))
                .contains("hasANameThatUsersCanWrite", "declaresEachOptionOnce");
    }

    @Test
    void bases() {
        BasisFunction slope = BasisFunction.onSquare(1, (r, s) -> r);
        assertThat(basis(() -> List.of(CENTRE, slope))).isEmpty();
        assertThat(basis(() -> List.of(slope, CENTRE))).containsExactly("beginsWithAFunctionThatCarriesFlux");
        BasisFunction both = BasisFunction.onSquare(1, (r, s) -> r == 0 && s == 0 ? 0.3 : 0.7 * r);
        assertThat(basis(() -> List.of(CENTRE, slope, both))).containsExactly("hasIndependentFunctions");
        assertThat(basis(() -> List.of(BasisFunction.pixel(calls.incrementAndGet(), 0))))
                .containsExactly("alwaysGivesTheSameFunctions");
    }

    @Test
    void noiseModels() {
        assertThat(noise((x, y, expected) -> 25 + Math.max(expected, 0))).isEmpty();
        assertThat(noise((x, y, expected) -> 25 + expected)).containsExactly("neverGivesANegativeVariance");
        assertThat(noise((x, y, expected) -> Double.NaN)).containsExactly("leavesPixelsToFit");
        assertThat(noise((x, y, expected) -> calls.incrementAndGet())).containsExactly("dependsOnItsArgumentsAlone");
        Image map = Image.floats(new Grid(64, 48), (x, y) -> 25);
        assertThat(noise((x, y, expected) -> map.get(x, y))).containsExactly("refusesATargetThatItCannotDescribe");
    }

    @Test
    void selectors() {
        assertThat(selector(Scene::usable)).isEmpty();
        assertThat(selector(scene -> rows(scene, 0))).containsExactly("selectsUsablePixelsOfAStarField");
        assertThat(selector(scene -> rows(scene, 10 + calls.incrementAndGet()))).contains("dependsOnTheSceneAlone");
        assertThat(selector(scene -> rows(scene, scene.target(0, 0) > 0 ? 10 : 20)))
                .containsExactly("ignoresTheValuesOfUnusablePixels");
        assertThat(selector(scene -> rows(scene, (int) scene.target(30, 30)))).containsExactly("copesWithATinyFrame");
    }

    private static PixelSet rows(Scene scene, int count) {
        return PixelSet.builder(scene.grid()).addBox(0, 0, 100, count).build();
    }

    @Test
    void solvers() {
        assertThat(solver(matrix -> eliminating(0, 1e-14).factorise(matrix))).isEmpty();
        assertThat(solver(matrix -> double[]::clone)).contains("solvesAWellConditionedSystem");
        assertThat(solver(eliminating(0, Double.NaN))).containsExactly("neverPassesOffAnAnswerToASingularSystem");
        assertThat(solver(eliminating(1e-6, 1e-14))).contains("solvesAnIllConditionedSystemOrSaysThatItChangesAnswers");
        assertThat(solver(matrix -> b -> eliminate(matrix, b, 0, 1e-14))).contains("servesManyRightHandSides");
        assertThat(solver(matrix ->
                        eliminating(1e-15 * calls.incrementAndGet(), 1e-14).factorise(matrix)))
                .contains("givesTheSameAnswersOnManyThreads");
    }

    private static Solver eliminating(double damping, double leastPivot) {
        return matrix -> {
            eliminate(matrix, new double[matrix.size()], damping, leastPivot);
            return b -> eliminate(matrix, b.clone(), damping, leastPivot);
        };
    }

    /** Gauss-Jordan elimination, which overwrites b with the solution. */
    private static double[] eliminate(SymmetricMatrix matrix, double[] b, double damping, double leastPivot) {
        double[][] rows = new double[b.length][b.length];
        for (int i = 0; i < b.length; i++) {
            int row = i;
            Arrays.setAll(rows[i], j -> matrix.get(row, j) + (row == j ? damping : 0));
        }
        for (int k = 0; k < b.length; k++) {
            if (!Double.isNaN(leastPivot) && !(rows[k][k] > leastPivot)) {
                throw new SingularMatrixException("pivot " + k);
            }
            for (int i = 0; i < b.length; i++) {
                double factor = i == k ? 0 : rows[i][k] / rows[k][k];
                for (int j = k; j < b.length; j++) {
                    rows[i][j] -= factor * rows[k][j];
                }
                b[i] -= factor * b[k];
            }
        }
        Arrays.setAll(b, i -> b[i] / rows[i][i]);
        return b;
    }

    @Test
    void formats() {
        assertThat(format(new SerialisedFormat())).isEmpty();
        ImageFormat zeroForMissing = new SerialisedFormat() {
            @Override
            double[] stored(Image image) {
                return Arrays.stream(image.toDoubleArray())
                        .map(value -> Double.isNaN(value) ? 0 : value)
                        .toArray();
            }
        };
        assertThat(format(zeroForMissing)).contains("keepsEveryPixelAndItsPrecision");
        ImageFormat mainImageOnly = new SerialisedFormat() {
            @Override
            public void write(Path file, Header header, List<Plane> planes) throws IOException {
                super.write(file, Header.empty(), planes.subList(0, 1));
            }
        };
        assertThat(format(mainImageOnly))
                .containsExactlyInAnyOrder(
                        "keepsTheHeader", "keepsTheVarianceTheMaskAndOtherPlanes", "readsAWindowAsItIsCutFromTheWhole");
        ImageFormat vague = new SerialisedFormat() {
            @Override
            RuntimeException unreadable(ImageLocation location) {
                return new IllegalStateException("bad file");
            }
        };
        assertThat(format(vague)).containsExactly("refusesAFileThatItCannotRead");
    }
}
