package dia.core.equations;

import dia.core.compute.Arithmetic;
import dia.core.pixels.PreparedPair;
import dia.core.pixels.RowFilter;
import dia.core.pixels.SpatialBasis;
import dia.core.pixels.SplineTaps;
import dia.core.pixels.Strand;
import dia.core.pixels.StrandFilter;
import dia.core.run.Execution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A {@link Sweep} for a model with splines.
 *
 * @param <A> the array type of its precision
 */
final class SplineSweep<A> implements Sweep {
    private final Arithmetic<A> arithmetic;
    private final PreparedPair pair;
    private final SplineLayout layout;
    private final Sample sample;
    private final List<List<Strand>> strands;
    private final Pool<StrandFilter<A>> filters = new Pool<>(this::filter);

    /**
     * What a band adds to the gradient.
     *
     * @param sums for each group, and each of its functions that the band reaches, those of the taps and last of the constant
     */
    private record Band(List<Map<Integer, double[]>> sums, double chiSquared) {}

    SplineSweep(Arithmetic<A> arithmetic, PreparedPair pair, SplineLayout layout, Sample sample) {
        this.arithmetic = arithmetic;
        this.pair = pair;
        this.layout = layout;
        this.sample = sample;
        strands = layout.groups().stream().map(group -> group.basis().strands()).toList();
    }

    private StrandFilter<A> filter() {
        return new StrandFilter<>(arithmetic, pair, pair.referenceWindow(arithmetic, BAND));
    }

    @Override
    public Result run(double[] parameters, Supplier<Rule> rules, Execution execution) {
        SplineTaps model = new SplineTaps(
                layout.kernel(parameters, pair.grid()),
                layout.function(layout.background(), parameters),
                pair.footprint(),
                pair.pedestal());
        Band[] bands = new Band[(pair.grid().height() + BAND - 1) / BAND];
        execution.forEach(bands.length, rules, (rule, band) -> {
            StrandFilter<A> filter = filters.take();
            bands[band] = band(filter, model, rule, band * BAND);
            filters.giveBack(filter);
        });
        double[] projection = new double[layout.size()];
        for (int g = 0; g < strands.size(); g++) {
            SplineLayout.Group group = layout.groups().get(g);
            Map<Integer, double[]> total = new HashMap<>();
            for (Band band : bands) {
                band.sums.get(g).forEach((function, sums) -> add(sums, 1, total, function));
            }
            total.forEach((function, sums) -> collect(group, function, sums, projection));
        }
        return new Result(
                projection, Arrays.stream(bands).mapToDouble(Band::chiSquared).sum());
    }

    private static void add(double[] values, double factor, Map<Integer, double[]> sums, int function) {
        RowFilter.addScaled(values, factor, sums.computeIfAbsent(function, unused -> new double[values.length]));
    }

    private void collect(SplineLayout.Group group, int function, double[] sums, double[] projection) {
        double constant = sums[sums.length - 1];
        for (int k = 0; k < group.images().length; k++) {
            int image = group.images()[k];
            projection[group.start() + function * group.images().length + k] = layout.isBackground(group)
                    ? constant
                    : layout.basis().function(image).dot(sums) + (image == 0 ? pair.pedestal() * constant : 0);
        }
    }

    private Band band(StrandFilter<A> filter, SplineTaps model, Rule rule, int top) {
        int bottom = Math.min(pair.grid().height(), top + BAND);
        filter.window().load(sample, top, bottom);
        rule.startBand(top, bottom);
        List<Map<Integer, double[]>> sums = new ArrayList<>();
        strands.forEach(unused -> sums.add(new HashMap<>()));
        double[] values = new double[RowFilter.capacity(pair)];
        double chiSquared = 0;
        for (int y = top; y < bottom; y++) {
            int[] columns = sample.strokes(y);
            if (columns.length > 0) {
                model.row(filter, columns, y, values);
                chiSquared += rule.apply(y, values);
                for (int g = 0; g < strands.size(); g++) {
                    SplineLayout.Group group = layout.groups().get(g);
                    spread(
                            filter.project(strands.get(g), !layout.isBackground(group), columns, y, values),
                            group.basis(),
                            y,
                            sums.get(g));
                }
            }
        }
        return new Band(sums, chiSquared);
    }

    /** Spreads a row's sums for each function of η over the functions of ξ. */
    private void spread(double[][] along, SpatialBasis basis, int y, Map<Integer, double[]> sums) {
        double[] inY = new double[basis.up().degree() + 1];
        int first = basis.up().evaluate(pair.grid().xi(y), inY);
        for (int j = 0; j < inY.length; j++) {
            for (int i = 0; i < along.length && basis.index(i, first + j) >= 0; i++) {
                add(along[i], inY[j], sums, basis.index(i, first + j));
            }
        }
    }
}
