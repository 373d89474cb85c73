package dia.core.compute;

/**
 * The one gate to the Vector API. It falls back on plain Java, and says why, when the API is absent or would be slow.
 *
 * @param floats the loops in 32 bits
 * @param doubles the loops in 64 bits
 * @param description which loops these are, and why
 */
public record Processor(Arithmetic<float[]> floats, Arithmetic<double[]> doubles, String description) {
    /** Setting this system property to {@code false} chooses plain Java. */
    public static final String VECTOR_PROPERTY = "dia.vector";

    private static final Processor BEST = choose();

    /** The fastest loops that this JVM can run. */
    public static Processor best() {
        return BEST;
    }

    /** The loops in plain Java. */
    public static Processor scalar() {
        return scalar("they were asked for");
    }

    public boolean isVectorised() {
        return floats.getClass() != ScalarFloats.class;
    }

    /**
     * Runs each vector loop on made-up numbers, so that Java compiles it before a fit needs it: until then it is a hundred
     * times slower. It is meant for a spare thread, in a Java that is told to compile these loops early.
     */
    public void warmUp() {
        if (isVectorised()) {
            Rehearsal.run(floats);
            Rehearsal.run(doubles);
        }
    }

    static Processor scalar(String reason) {
        return new Processor(new ScalarFloats(), new ScalarDoubles(), "scalar loops, because " + reason);
    }

    private static Processor choose() {
        if ("false".equals(System.getProperty(VECTOR_PROPERTY))) {
            return scalar(VECTOR_PROPERTY + " is false");
        }
        Module vectors;
        try {
            // By class, because an application may have loaded the module after Java started.
            vectors = Class.forName("jdk.incubator.vector.Vector", false, Processor.class.getClassLoader())
                    .getModule();
        } catch (ClassNotFoundException e) {
            return scalar("Java was started without --add-modules jdk.incubator.vector");
        }
        String mode = System.getProperty("java.vm.info", "");
        if (mode.contains("interpreted") || mode.contains("emulated-client")) {
            return scalar("the optimising compiler is turned off");
        }
        try {
            Processor.class.getModule().addReads(vectors);
            // By name, because that class is compiled apart: it alone may mention the incubating module.
            Class<?> gate = Class.forName(Processor.class.getPackageName() + ".VectorProcessor");
            return (Processor) gate.getDeclaredMethod("create").invoke(null);
        } catch (ReflectiveOperationException | LinkageError e) {
            return scalar("this Java's Vector API cannot be used (" + e + ")");
        }
    }
}
