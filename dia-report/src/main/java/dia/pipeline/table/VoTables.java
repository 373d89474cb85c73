package dia.pipeline.table;

import dia.api.DataException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads the tables of a VOTable, in TABLEDATA, BINARY or BINARY2. It follows no link and no DTD. For one thread. */
final class VoTables {
    private final String name;
    private final XMLStreamReader xml;
    private final Map<String, String> systems = new HashMap<>();
    private final List<Table> tables = new ArrayList<>();
    private final List<VoField> fields = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private final List<String> cells = new ArrayList<>();
    private boolean inField;
    private boolean nullFlags;

    private VoTables(String name, XMLStreamReader xml) {
        this.name = name;
        this.xml = xml;
    }

    static boolean isOne(String text) {
        return text.stripLeading().startsWith("<") && text.contains("VOTABLE");
    }

    static List<Table> read(String name, String text) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            return new VoTables(name, factory.createXMLStreamReader(new StringReader(text.strip()))).tables();
        } catch (XMLStreamException e) {
            String line =
                    e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNumber();
            throw new DataException(name + line + ": the VOTable is damaged or cut short; download it again", e);
        } catch (BadRowException e) {
            throw new DataException(name + ": " + e.getMessage(), e);
        }
    }

    private List<Table> tables() throws XMLStreamException, BadRowException {
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                begin(xml.getLocalName());
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                end(xml.getLocalName());
            }
        }
        return tables;
    }

    private String attribute(String key) {
        String value = xml.getAttributeValue(null, key);
        return value == null ? "" : value.strip();
    }

    private void begin(String element) throws XMLStreamException, BadRowException {
        switch (element) {
            case "COOSYS" -> systems.put(attribute("ID"), (attribute("system") + " " + attribute("equinox")).strip());
            case "FIELD" -> {
                String heading = attribute(attribute("name").isEmpty() ? "ID" : "name");
                Column column = new Column(
                        heading, attribute("unit"), attribute("ucd"), systems.getOrDefault(attribute("ref"), ""));
                fields.add(new VoField(column, attribute("datatype"), attribute("arraysize"), ""));
                inField = true;
            }
            case "TABLE" -> {
                if (!attribute("ref").isEmpty()) {
                    throw new BadRowException(
                            "a TABLE that takes its columns from another is not read; save the table as CSV");
                }
            }
            case "VALUES" -> {
                if (inField) {
                    fields.add(fields.remove(fields.size() - 1).withNull(attribute("null")));
                }
            }
            case "TD" -> cells.add(xml.getElementText().strip());
            case "BINARY", "BINARY2" -> nullFlags = element.equals("BINARY2");
            case "STREAM" -> {
                if (!attribute("href").isEmpty() || !attribute("encoding").equals("base64")) {
                    throw new BadRowException("the rows of this VOTable are not in it; save it as TABLEDATA or CSV");
                }
                VoField.decode(fields, xml.getElementText(), nullFlags, rows);
            }
            case "FITS", "CSV" ->
                throw new BadRowException(
                        "a VOTable with " + element + " in it is not read; save it as TABLEDATA or CSV");
            default -> {}
        }
    }

    private void end(String element) {
        Table.Origin origin = Table.Origin.ofRows(name);
        switch (element) {
            case "FIELD" -> inField = false;
            case "TR" -> {
                if (cells.size() != fields.size()) {
                    throw origin.refusal(
                            rows.size() + 1L,
                            "it has " + cells.size() + " cells, not " + fields.size() + "; download the table again");
                }
                for (int i = 0; i < cells.size(); i++) {
                    cells.set(i, fields.get(i).unlessNull(cells.get(i)));
                }
                rows.add(new Row(rows.size() + 1L, List.copyOf(cells)));
                cells.clear();
            }
            case "TABLE" -> {
                tables.add(
                        new Table(origin, fields.stream().map(VoField::column).toList(), rows, List.of()));
                fields.clear();
                rows.clear();
            }
            default -> {}
        }
    }
}
