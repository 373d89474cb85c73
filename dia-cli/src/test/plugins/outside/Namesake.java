package outside;

/** Takes a built-in's name. */
public final class Namesake extends Basis {
    @Override
    public String name() {
        return "delta";
    }
}
