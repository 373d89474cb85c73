package dia.pipeline.table;

import java.io.StringReader;
import java.util.List;
import java.util.Optional;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** A part of the YAML in which astropy describes a table. It stays a tree of text: its tags make no objects. */
record AstropyYaml(Node node) {
    /** Every column with a unit may refer back to an earlier one's. */
    private static final int MAX_ALIASES = 10_000;

    static AstropyYaml parse(String text) throws BadRowException {
        LoaderOptions options = new LoaderOptions();
        options.setMaxAliasesForCollections(MAX_ALIASES);
        options.setTagInspector(tag -> true);
        try {
            Node root = new Yaml(options).compose(new StringReader(text));
            if (root == null) {
                throw new BadRowException("its description of the columns is empty; save the table again");
            }
            return new AstropyYaml(root);
        } catch (YAMLException e) {
            throw new BadRowException("its description of the columns is not valid YAML; save the table again");
        }
    }

    /** A member of a mapping, or of an ordered one, which is a list of mappings. */
    Optional<AstropyYaml> get(String key) {
        for (Node part : node instanceof SequenceNode list ? list.getValue() : List.of(node)) {
            for (NodeTuple entry : part instanceof MappingNode map ? map.getValue() : List.<NodeTuple>of()) {
                if (entry.getKeyNode() instanceof ScalarNode name
                        && name.getValue().equals(key)) {
                    return Optional.of(new AstropyYaml(entry.getValueNode()));
                }
            }
        }
        return Optional.empty();
    }

    /** Empty if the member is absent, or is not a single value. */
    String text(String key) {
        return get(key).map(member -> member.node instanceof ScalarNode scalar ? scalar.getValue() : "")
                .orElse("");
    }

    List<AstropyYaml> items() {
        return node instanceof SequenceNode list
                ? list.getValue().stream().map(AstropyYaml::new).toList()
                : List.of();
    }

    /** The column with its frame, if it is a part of a SkyCoord, as "sky_centroid.ra" is. */
    Column framed(Column column) {
        int dot = column.name().lastIndexOf('.');
        Optional<AstropyYaml> coordinate = get("meta")
                .flatMap(meta -> meta.get("__serialized_columns__"))
                .flatMap(mixins -> mixins.get(column.name().substring(0, Math.max(0, dot))));
        if (coordinate.isEmpty() || coordinate.get().text("frame").isEmpty()) {
            return column;
        }
        String equinox = coordinate.get().get("equinox").map(AstropyYaml::year).orElse("");
        return column.withFrame(coordinate.get().text("frame") + equinox);
    }

    /** A Time as a Besselian or a Julian year, whichever it was given as. */
    private String year() {
        if (!Numbers.isNumber(text("jd1")) || !Numbers.isNumber(text("jd2"))) {
            return " of an unknown equinox";
        }
        double day = Numbers.value(text("jd1")) + Numbers.value(text("jd2"));
        double year = text("format").startsWith("b")
                ? 1900 + (day - 2_415_020.31352) / 365.242198781
                : 2000 + (day - 2_451_545) / 365.25;
        return " " + Math.rint(year * 1e6) / 1e6;
    }
}
