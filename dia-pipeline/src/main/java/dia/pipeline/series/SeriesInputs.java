package dia.pipeline.series;

import dia.api.ConfigurationException;
import dia.core.wiring.Configuration;
import dia.pipeline.channel.GridMap;
import dia.pipeline.configuration.CatalogKeys;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.relative.ComparisonName;
import dia.pipeline.table.SourceList;
import dia.pipeline.wcs.PixelPosition;
import java.util.List;
import java.util.stream.Stream;

/**
 * What is to be measured in a series, beside what changed.
 *
 * @param comparison the stars that the user chose, each by an id or a place
 */
record SeriesInputs(List<SourceList.Placed> list, List<String> comparison, boolean allStars, Standards standards) {
    /** @throws ConfigurationException if a comparison star's name is no place, no listed id and none that dia gives */
    static SeriesInputs of(
            List<SourceList.Placed> list, Configuration configuration, boolean allStars, Standards standards) {
        List<String> names =
                configuration.section(SeriesKeys.PHOTOMETRY).find(CatalogKeys.COMPARISON).orElse(List.of()).stream()
                        .distinct()
                        .toList();
        for (String name : names) {
            if (ComparisonName.position(name).isEmpty()
                    && !name.matches("(c+|s+tar)[0-9]+")
                    && list.stream().noneMatch(placed -> placed.source().id().equals(name))) {
                throw unknown(name);
            }
        }
        return new SeriesInputs(list, names, allStars, standards);
    }

    static ConfigurationException unknown(String name) {
        return new ConfigurationException("photometry.comparison: no source has the id \"" + name
                + "\"; give one from the list of sources or from comparison.csv, or a place as \"x y\"");
    }

    /** On the series' grid: those of the list, and then the comparison stars that are given by their places. */
    List<PixelPosition> places() {
        return Stream.concat(
                        list.stream().map(placed -> placed.position().orElse(GridMap.NOWHERE)),
                        comparison.stream().flatMap(name -> ComparisonName.position(name).stream()))
                .toList();
    }
}
