package dia.pipeline.plot;

/** The colours of marks on a chart. They stay distinct under the common kinds of colour blindness. */
public enum Ink {
    BLACK("#1a1a1a"),
    GREY("#9a9a9a"),
    WHITE("#ffffff"),
    BLUE("#1c6db5"),
    RED("#d4501e"),
    GREEN("#1a9e7c"),
    YELLOW("#e8b820");

    private final String code;

    Ink(String code) {
        this.code = code;
    }

    String code() {
        return code;
    }
}
